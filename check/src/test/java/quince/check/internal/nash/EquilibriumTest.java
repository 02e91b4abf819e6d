package quince.check.internal.nash;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.SolutionConcept;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.translate.internal.equilibria.EquilibriumFormulas;
import quince.translate.internal.equilibria.Incentives;

/** Punishment regions, listed and in BDDs, against the general engine. */
class EquilibriumTest {
  private static NamedFormula question(Samples samples, List<String> agents, boolean direct) {
    Supplier<Term> goal =
        () ->
            Term.parse(
                samples
                    .pick("GF #", "FG #", "F #", "G #", "X #", "# U q", "F (# & X p)")
                    .replace("#", samples.literal()));
    var wishes = new LinkedHashMap<String, Incentives>();
    agents.forEach(agent -> wishes.put(agent, Incentives.ranked(List.of(goal.get()))));
    var equilibria = new EquilibriumFormulas(agents, wishes, SolutionConcept.NASH, Set.of());
    var property = goal.get();
    boolean all = samples.below(2) == 0;
    var formula = all ? equilibria.all(property) : equilibria.some(property);
    return new NamedFormula(
        formula.toString(),
        () -> "",
        () -> formula,
        Dialect.QUINCE,
        direct ? equilibria.direct(all ? Terms.not(property) : property, all) : null);
  }

  private static Checks.Decided check(
      LoadedModel model, NamedFormula query, Semantics.Histories histories, Engine engine) {
    return Checks.check(
        model, query, Options.DEFAULT.with(engine).with(Semantics.CLASSICAL.with(histories)));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void punishmentAgreesWithStrategyLogic(int seed) {
    var model = Models.load(new Samples(seed).deterministicGame());
    for (int round = 0; round < 8; round++) {
      var histories = Semantics.Histories.values()[round % 2];
      var general = question(new Samples(100 * seed + round), List.of("a", "b"), false);
      var direct =
          check(
              model,
              question(new Samples(100 * seed + round), List.of("a", "b"), true),
              histories,
              Engine.AUTO);
      assertThat(direct.holds())
          .as("%s with %s", general.name(), histories)
          .isEqualTo(check(model, general, histories, Engine.AUTO).holds());
      if (histories == Semantics.Histories.ACTIONS) {
        assertThat(direct.engine()).isEqualTo("punishment");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void bddsAgreeWithListedStates(int seed) {
    var model = Models.modules(new Samples(seed).modules());
    for (int round = 0; round < 8; round++) {
      var histories = Semantics.Histories.values()[round % 2];
      var query = question(new Samples(100 * seed + round), List.of("a", "b", "c"), true);
      var listed = check(model, query, histories, Engine.PRODUCT);
      var symbolic = check(model, query, histories, Engine.SYMBOLIC);
      assertThat(symbolic.holds())
          .as("%s with %s", query.name(), histories)
          .isEqualTo(listed.holds());
      assertThat(symbolic.engine())
          .isEqualTo(listed.engine().replace("punishment", "symbolic punishment"));
    }
  }
}
