package quince.sat.internal;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.check.fixtures.Stages;
import quince.check.internal.question.Options;
import quince.logic.internal.Term;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;

/** A search that runs out says what it was at. */
class SatStagesTest {
  private static final Map<String, String> STAGES =
      Map.of(
          "quince.sat.internal.linear.Unrolling", "looking for a short lasso",
          "quince.sat.internal.epistemic.Elimination", "eliminating types",
          "quince.sat.internal.strategic.OneStep", "exploring the satisfiability game",
          "quince.sat.internal.bounded.ModelEncoding", "encoding the search");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      false ; GF p & GF !p & G (p -> X X q) & G (q -> X !q)                    ; looking for a short lasso
      false ; AG EF p & AG EF !p & AF AG q & E>=2 X p                          ; building the parity game
      false ; <<a>> GF p & <<b>> FG !p                                         ; exploring the satisfiability game
      false ; K{a} AF p & !K{b} EF q & CK{a,b} EX q & AG !p                    ; eliminating types
      true  ; <.a.> G (<.b.> F p & <.b.> F !p) & EX p & EX !p                  ; encoding the search
          """)
  void theReasonNamesTheWorkUnderWay(boolean bounded, String formula, String expected) {
    var term = Term.parse(formula);
    var restrictions = bounded ? Searches.completing(null, 2) : Restrictions.NONE;
    Stages.assertReasonsFit(
        budget ->
            Searches.decide(
                SatQuestion.of(
                    term, term.isPathFormula(), false, restrictions, Options.DEFAULT, budget),
                budget),
        STAGES,
        expected);
  }
}
