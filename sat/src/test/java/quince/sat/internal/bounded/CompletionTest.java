package quince.sat.internal.bounded;

import static org.assertj.core.api.Assertions.assertThat;
import static quince.sat.internal.Searches.completing;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
import quince.sat.internal.question.Restrictions;

/** Satisfiability within bounds, and among the completions of a partial model. */
class CompletionTest {

  private static Searches.Found satisfiable(String formula, Restrictions restrictions) {
    return Searches.satisfiable(formula, Options.DEFAULT, restrictions);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'next': ['?']; EX p & EX !p; UNSAT",
        "'next': ['?', '?']; EX p & EX !p; SAT",
        "'next': ['?', '?']; E=1 X true; SAT",
        "'next': ['?', '?']; E>=3 X true; UNSAT",
        "'owner': 'a', 'next': ['?', '?']; <<a>> X p & <<a>> X !p; SAT",
        "'moves': [{'to': ['?', '?']}]; !<<a>> X p & !<<a>> X !p; SAT"
      })
  void eachOpenSuccessorLeadsWhereItWill(String rules, String formula, Verdict verdict) {
    String partial =
        "{'agents': ['a'], 'actions': ['go'], 'initial': ['s'], 'states': {'s': {" + rules + "}}}";
    assertThat(satisfiable(formula, completing(partial, 3)).verdict()).isEqualTo(verdict);
  }

  private static final String DOUBTED =
      "{'agents': ['a'], 'initial': ['day'], 'states': {"
          + "'day': {'labels': ['p'], 'sees': {'a': 0, 'camera': 0}, 'next': ['night']},"
          + "'night': {'labels': ['!p'], 'sees': {'a': 0, 'camera': 0}, 'implausible': ['a'], 'next': ['night']}}}";

  @ParameterizedTest
  @CsvSource({"B{a} p, SAT", "!B{a} p, UNSAT", "B{camera} p, UNSAT", "!K{camera} p, SAT"})
  void observationsAndDoubtsAreThoseOfThePartialModel(String formula, Verdict verdict) {
    assertThat(satisfiable(formula, completing(DOUBTED, 2)).verdict()).isEqualTo(verdict);
  }

  @Test
  void aCompletionKeepsWhatTheFormulaDoesNotRead() {
    var model = Models.reload(satisfiable("p", completing(DOUBTED, 2)).model().orElseThrow());
    assertThat(Checks.holds(model, "B{a} p & !K{a} p & !K{camera} p")).isTrue();
  }

  @Test
  void aPastOperatorCanMakeACoalitionNeedMemory() {
    var memoryless = Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1));
    var formula = "E F (p & O q) & !<<a>> F (p & O q)";
    for (Restrictions restrictions : List.of(completing(null, 3), Restrictions.NONE)) {
      assertThat(Searches.satisfiable(formula, memoryless, restrictions).verdict())
          .isEqualTo(Verdict.SAT);
    }
    assertThat(Searches.satisfiable(formula, Options.DEFAULT, completing(null, 3)).verdict())
        .isEqualTo(Verdict.UNSAT);
  }

  @Test
  void aPartialModelMayGiveAnAgentActionsThatNoSharedStrategyHas() {
    var formula = "(forall x. (a,x)(b,x) X p) & <<a>> X !p";
    var partial =
        "{'agents': ['a', 'b'], 'actions': ['stay'], 'initial': ['in'], 'states': {'out': {'moves': [{'to': 'out'}]},"
            + "'in': {'labels': ['p'], 'actions': {'a': ['stay', 'go']}, 'moves': [{'on': {'a': 'go'}, 'to': 'out'}, {'to': 'in'}]}}}";
    assertThat(Searches.satisfiable(formula, Options.DEFAULT, completing(partial, 2)).verdict())
        .isEqualTo(Verdict.SAT);
    assertThat(Searches.satisfiable(formula, Options.DEFAULT, completing(null, 2)).verdict())
        .isEqualTo(Verdict.UNSAT);
  }
}
