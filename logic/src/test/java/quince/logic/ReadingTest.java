package quince.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.internal.Source;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Spellings;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;

/** Text that could be taken for something else. */
class ReadingTest {
  private final List<String> warnings = new ArrayList<>();

  private Term read(String text, String... labels) {
    Term written = TermReader.read(new Source("formula", text));
    assertThat(TermReader.read(new Source("formula", written.toString()))).isEqualTo(written);
    Term settled =
        Spellings.settle(written, Set.of(labels), warning -> warnings.add(warning.message()));
    assertThat(Term.parse(settled.toString())).isEqualTo(settled);
    return settled;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          True U (TRUE | 1)               ; p    ; true U (true | true)
          False U (FALSE | 0)             ; p    ; false U (false | false)
          "True" & True                   ; p    ; "True" & true
          True & TRUE & 0                 ; True ; "True" & true & false
          (exists 1. 1 & 0) & 1           ; p    ; (exists 1. "1" & false) & true
          forall "False". X False         ; p    ; forall False. X "False"
          exists True:class{a}. E True    ; p    ; exists True:class{a}. E "True"
          <<0,1>> X 1                     ; p    ; <<0,1>> X true
          tRUE & 00 & 2                   ; p    ; tRUE & 00 & 2
          """)
  void constantsHaveOtherSpellings(String text, String label, String meant) {
    assertThat(read(text, label)).hasToString(meant);
    assertThat(warnings).isEmpty();
  }

  @Test
  void soHaveThoseOfMso() {
    assertThat(Formula.parseMso("exists x. True & !0 & True(x)"))
        .hasToString("exists x. true & !false & True(x)");
    assertThatThrownBy(() -> Formula.parseMso("exists True. True"))
        .hasMessageContaining("holds of a node");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          GFa             ; G F a
          AFtop           ; A F top
          G (req -> Fack) ; F ack
          Xp1             ; X p1
          EFDone          ; E F Done
          AGSAFE          ; A G SAFE
          FP              ; F P
          AFGoal & Goal   ; A F Goal
          pUq             ; p U q
          reqUack         ; req U ack
          EpUXq           ; E p U X q
          aWb             ; a W b
          GOp             ; G O p
          Yreq & req      ; Y req
          "GFa" & GFa     ; G F a
          Fp | exists Fp. Fp ; F p
          """)
  void gluedOperatorsStayANameWithAWarning(String text, String meant) {
    assertThat(read(text, "Goal")).isEqualTo(Term.parse(text.replace("\"", "")));
    assertThat(warnings).singleElement().asString().contains("write '" + meant + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"GFa\"",
        "exists GFa. X GFa",
        "Goal",
        "\"AG\" & \"G p\"",
        "Alarm & Error & Open & Hot",
        "FULL & GO & X1 & G_2",
        "isReady & hasWon"
      })
  void otherNamesGetNone(String text) {
    read(text, "Goal");
    assertThat(warnings).isEmpty();
  }

  @Test
  void quotesAreNoPartOfAFormula() {
    assertThat(Formula.parse("F \"Goal\""))
        .isEqualTo(Formula.parse("F Goal"))
        .hasToString("F Goal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p -> F q                           ; A (p -> F q)
          !exists z. F z                     ; !exists z. A F z
          exists x. forall y. G (x <-> X y)  ; exists x. forall y. A G (x <-> X y)
          E exists z. F z                    ; E exists z. F z
          F p & exists z. X z                ; A (F p & exists z. X z)
          E exists x. F p & (a,x) X q        ; E exists x. A (F p & (a,x) A X q)
          K{a} F p & E>=2 X G p              ; K{a} A F p & E>=2 X A G p
          <.a.> G unbind{a} F p              ; <.a.> G unbind{a} A F p
          F p <{a} exists z. G z             ; F p <{a} exists z. G z
          E exists c:class{a}. !c | p        ; E exists c:class{a}. A (!c | p)
          exists c:class{a}. E exists z. c & z ; exists c:class{a}. E exists z. c & z
          AG (q -> O p)                      ; AG (q -> O p)
          """)
  void everyUnderstoodAIsWrittenOut(String text, String meant) {
    assertThat(PathFormulas.explicit(read(text))).isEqualTo(Term.parse(meant));
  }
}
