package quince.check.internal.mcmas;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.Question;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;
import quince.translate.internal.mcmas.Departures;
import quince.translate.internal.mcmas.UniformCuts;

/**
 * The methods for one of a program's formulas under MCMAS's {@code -atlk 2}, its {@code -uniform},
 * or both.
 */
public record UniformStrategies(Ability ability) {
  /** Among the sizes: how many {@link UniformCuts} were tried. */
  public static final String CUTS = "cuts";

  /** Among the sizes: the most states in one of them. */
  public static final String CUT_STATES = "cut_states";

  /** What a coalition of ATL needs. */
  public enum Ability {
    INFORMED,
    /** See {@link UniformAbility}. */
    UNIFORM
  }

  public Method<Question, Answer> onWholeModel() {
    return Method.of("uniform ability", "search", List.of(), this::holdsOnWhole);
  }

  private Answer holdsOnWhole(Question question, Budget budget) {
    return Answer.of(holds(question, question.model().listed(Semantics.CLASSICAL, budget), budget));
  }

  /** Whether the formula holds in one of the {@link UniformCuts} for these agents. */
  public Method<Question, Answer> onSomeCut(List<String> agents) {
    return Method.of(
        "uniform cuts",
        "search",
        List.of(),
        (question, budget) -> holdsOnSomeCut(question, agents, budget));
  }

  private Answer holdsOnSomeCut(Question question, List<String> agents, Budget budget) {
    Exploration whole = question.model().explore(budget);
    Predicate<Game> holds =
        cut -> holdsOnCut(question, new Exploration(cut, whole.halts()), budget);
    return Answer.of(UniformCuts.some(whole.game(), agents, holds, budget));
  }

  private boolean holdsOnCut(Question question, Exploration cut, Budget budget) {
    Map<String, Number> sizes = budget.sizes();
    budget.count(CUTS, sizes.getOrDefault(CUTS, 0).longValue() + 1);
    budget.count(
        CUT_STATES, Math.max(sizes.getOrDefault(CUT_STATES, 0).longValue(), cut.reachableStates()));
    return holds(
        question, question.model().withFairness(Setting.of(cut), budget, warning -> {}), budget);
  }

  private boolean holds(Question question, Setting<Game> setting, Budget budget) {
    Term formula = question.formula();
    boolean branching = question.dialect() == Dialect.MCMAS_BRANCHING;
    if (ability == Ability.UNIFORM && branching && formula.uses(Operator.Kind.COALITION)) {
      return new UniformAbility(question, setting, budget).holds();
    }
    Setting<Game> own = setting.with(question.semantics());
    ListedEngine engine = question.engine(own, Engine.PRODUCT, budget);
    Term read = new McmasDialects(question, budget).read(formula, own);
    boolean verdict = engine.holdsInitially(question.about(read).translate(own, budget));
    if (branching) {
      Departures.onCut(formula, question.fairness())
          .cause(verdict, own, engine::holdsInitially, budget)
          .map(cause -> "the verdict of MCMAS 1.3.0 may differ: " + cause)
          .ifPresent(question::warnOfOtherTool);
    }
    return verdict;
  }
}
