package quince.check.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Formula;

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
    assertThat(Checks.holds(Models.load(GAME), formula)).isEqualTo(holds);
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
            Checks.refusal(
                Models.load(GAME.replace("'F q'", "'" + other + "'")), "true", Options.DEFAULT))
        .contains(message);
  }

  /**
   * Guelev, "On Qualitative Preference in Alternating-time Temporal Logic with Strategy Contexts",
   * section 3: (5), (6), and the axioms 1 to 5. His operands start at the successor, so each has an
   * X.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "X B1 <{a} X B2 & EX B2 & X B2 <{a} X B3 -> X B1 <{a} X B3",
        "X B1 <{a} X B2 -> AX !(B1 & B2)",
        "AX (B1 -> B2) & AX (B3 -> B4) -> X B2 <{a} X B4 -> X B1 <{a} X B3",
        "X (B1 | B2) <{a} X (B3 | B4) <-> X B1 <{a} X B3 & X B1 <{a} X B4 & X B2 <{a} X B3 & X B2 <{a} X B4",
        "X false <{a} X B1 & X B1 <{a} X false",
        "X (p & X B1) <{a} X (p & X B2) -> AX (p -> X B1 <{a} X B2)",
        "(exists c:class{a}. A (X (p & X B1) -> c)) & (exists c:class{a}. A (X (p & X B2) -> c))"
            + " & EX (p & EX B1 & EX B2) & AX (p -> X B1 <{a} X B2) -> X (p & X B1) <{a} X (p & X B2)"
      })
  void guelevsAxiomsHoldWithTheShift(String axiom) {
    for (int seed = 0; seed < 8; seed++) {
      var samples = new Samples(seed);
      var game =
          samples
              .cyclicGame()
              .replaceFirst(
                  "}$",
                  ", 'preferences': {'a': {'classes': {'low': 'G !q', 'mid': 'F q & X X p', 'top': 'F q & X X !p'}, 'order': [['low', 'mid', 'top']]}}}");
      var instance = axiom;
      for (int i = 1; i <= 4; i++) {
        instance =
            instance.replace(
                "B" + i,
                samples.pick("p", "!p", "(X p)", "(X !p)", "(F q)", "(G !q)", "(q & X !p)"));
      }
      assertThat(Checks.holds(Models.load(game), "(%s) & AX (%<s)".formatted(instance)))
          .as(instance)
          .isTrue();
    }
  }

  @Test
  void withoutTheShiftTheyFail() {
    var model = Models.load(GAME);
    assertThat(Checks.holds(model, "p <{a} p & !(X p <{a} X p)")).isTrue();
    assertThat(Checks.holds(model, "p <{a} p -> AX !(p & p)")).isFalse();
  }
}
