package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.internal.NamedFormula;
import quince.model.internal.json.PartialModelReader;
import quince.sat.internal.question.Restrictions;

/** The search within bounds, where it matters which states look alike to a strategy. */
class LookAlikeSynthesisTest {
  private static final Options UNIFORM =
      Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1).withUniform(true));

  private static OnAllModels asking(String formula, @Nullable String partial, int states) {
    var given =
        partial == null
            ? null
            : PartialModelReader.read(
                new Source("partial", partial.replace('\'', '"')), Budget.unlimited());
    return new OnAllModels(
        NamedFormula.of(formula, Planned.term(formula)),
        UNIFORM,
        new Restrictions(null, states, 2, Set.of(), given));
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
    var question = asking("exists x. (a,x)(b,x) (X !p & X X p)", LINKED.formatted(next), 3);
    assertThat(question.satisfiable().verdict()).isEqualTo(verdict);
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
    assertThat(asking("!(" + somewhere + ")", null, 2).valid().verdict()).isEqualTo(Verdict.TRUE);
    var refuted = asking("!(" + somewhere + ")", null, 3).valid();
    assertThat(refuted.verdict()).isEqualTo(Verdict.FALSE);
    assertThat(Planned.holds(Planned.reload(refuted.model()), "!(" + somewhere + ")", UNIFORM))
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
    assertThat(asking(formula, OWNED, 2).satisfiable().verdict()).isEqualTo(verdict);
  }
}
