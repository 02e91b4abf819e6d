package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.logic.Formula;
import quince.solver.internal.Options;

class PreferenceTest {
  /**
   * From s the plays reach just p, just q, or neither; p is best, and the other two are not
   * ordered.
   */
  private static final String GAME =
      "{'agents': ['a'], 'initial': ['s'], 'states': {'s': {'owner': 'a', 'next': ['p', 'm']}, 'm': {'owner': 'a', 'next': ['m', 'q']},"
          + "'p': {'labels': ['p'], 'next': ['end']}, 'q': {'labels': ['q'], 'next': ['end']}, 'end': {'labels': ['end'], 'next': ['end']}},"
          + "'preferences': {'a': {'classes': {'best': 'F p', 'other': 'F q', 'none': 'G !(p | q)'}, 'order': [['other', 'best'], ['none', 'best']]}}}";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      F q <{a} F p                  ; true
      F p <{a} F q                  ; false
      F p >{a} G !p                 ; true
      G !end <{a} F end             ; false
      G !end <AE{a} F end           ; true
      F end <EA{a} F p              ; true
      F end <AE{a} F p              ; false
      F end >EA{a} G !p             ; true
      F end >AE{a} G !p             ; false
      F q <EE{a} G !end             ; false
      false <{a} true               ; true
      false <EE{a} true             ; false
      exists c:class{a}. !c <{a} c & E c          ; true
      forall c:class{a}. E c                      ; true
      forall c:classes{a}. E c                    ; false
      exists c:classes{a}. A (c <-> F end)        ; true
      AX (p -> forall c:class{a}. A c)            ; true
      EX (true <EE{a} true)                       ; false
      exists c:class{a}. EF (end & A c) & EF (end & A !c) ; true
      """)
  void comparisonsAndClassesFollowTheOrder(String formula, boolean holds) {
    assertThat(Samples.holds(Samples.load(GAME), formula)).isEqualTo(holds);
    assertThat(Formula.parse(Formula.parse(formula).toString())).isEqualTo(Formula.parse(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      F end ; the classes 'best' and 'other' overlap
      X q   ; the classes 'best', 'other', 'none' leave plays out
      """)
  void classesMustPartitionThePlays(String other, String message) {
    assertThat(
            Samples.job(
                    Samples.load(GAME.replace("'F q'", "'" + other + "'")), "true", Options.DEFAULT)
                .check()
                .reason())
        .contains(message);
  }

  @Test
  void anOrderWithACycleIsRefused() {
    assertThatThrownBy(() -> Samples.load(GAME.replace("['none', 'best']", "['best', 'other']")))
        .hasMessageContaining("better than itself");
  }
}
