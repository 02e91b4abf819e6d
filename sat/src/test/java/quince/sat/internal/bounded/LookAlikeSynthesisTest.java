package quince.sat.internal.bounded;

import static org.assertj.core.api.Assertions.assertThat;
import static quince.sat.internal.Searches.completing;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;

/** The search within bounds, where it matters which states look alike to a strategy. */
class LookAlikeSynthesisTest {
  private static final Options UNIFORM =
      Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1).withUniform(true));

  private static Verdict verdict(String formula, String partial, int states) {
    return Searches.satisfiable(formula, UNIFORM, completing(partial, states)).verdict();
  }

  /** Each agent tells here from there, but the link looks like one to a and the other to b. */
  private static final String LINKED =
      "{'agents': ['a', 'b'], 'actions': ['l', 'r'], 'initial': ['here'], 'states': {"
          + "'here': {'labels': ['p'], 'sees': {'a': 1, 'b': 1}, 'moves': [{'on': {'a': 'l'}, 'to': 'there'}, {'to': '%s'}]},"
          + "'there': {'labels': ['!p'], 'sees': {'a': 2, 'b': 2}, 'moves': [{'on': {'a': 'r'}, 'to': 'here'}, {'to': 'there'}]},"
          + "'link': {'labels': ['p'], 'sees': {'a': 1, 'b': 2}, 'moves': [{'to': 'link'}]}}}";

  @ParameterizedTest
  @CsvSource({"here, SAT", "link, UNSAT"})
  void onlyAStateThatIsReachedJoinsOthers(String next, Verdict verdict) {
    assertThat(verdict("exists x. (a,x)(b,x) (X !p & X X p)", LINKED.formatted(next), 3))
        .isEqualTo(verdict);
  }

  /** Just two states are reached, and each agent tells them apart, yet a shared strategy cannot. */
  private static final String JOINED_FROM_OUTSIDE =
      "(forall z. (AG (p -> z) | AG (p -> !z)) & (AG (!p -> z) | AG (!p -> !z)))"
          + " & (exists z:{a}. AG (z <-> p)) & (exists z:{b}. AG (z <-> p))"
          + " & (exists x:{a}. (a,x)(b,x) (X !p & X X p))"
          + " & !(exists x. (a,x)(b,x) (X !p & X X p))";

  @Test
  void aFurtherInitialStateCanJoinOthers() {
    String somewhere = "p & " + JOINED_FROM_OUTSIDE;
    assertThat(Searches.holdsSomewhere(somewhere, UNIFORM, completing(null, 2)).verdict())
        .isEqualTo(Verdict.UNSAT);
    var refuted = Searches.holdsSomewhere(somewhere, UNIFORM, completing(null, 3));
    assertThat(refuted.verdict()).isEqualTo(Verdict.SAT);
    assertThat(
            Checks.holds(
                Models.reload(refuted.model().orElseThrow()), "!(" + somewhere + ")", UNIFORM))
        .isFalse();
  }

  /** The state that is added cannot have the actions of the first. */
  private static final String OWNED =
      "{'agents': ['a', 'b'], 'initial': ['s'], 'states': {"
          + "'s': {'labels': ['p'], 'sees': {'a': 0, 'b': 0}, 'actions': {'a': ['go'], 'b': ['m1']}}}}";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "EX !p & !(exists z:{a}. z & EX !z); SAT",
        "EX !p & !K{a} p & <<b>> X !p; SAT",
        "!K{a} p & (exists x:{a,b}. (a,x) A X !p); SAT",
        "!K{b} p & (exists x:{b}. (a,x) A X !p); UNSAT",
        "!K{a} p & <<a>> X !p; UNSAT"
      })
  void onlyAStrategyNeedsEqualActionsInLookAlikes(String formula, Verdict verdict) {
    assertThat(verdict(formula, OWNED, 2)).isEqualTo(verdict);
  }
}
