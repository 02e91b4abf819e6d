package quince.solver.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.check.internal.mcmas.UniformAbility;
import quince.check.internal.question.SemanticsRules;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.mcmas.Departures;
import quince.translate.internal.mcmas.UniformCuts;

/** One of a program's formulas under MCMAS's {@code -atlk 2}, its {@code -uniform}, or both. */
public final class UniformJob {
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

  private final LoadedModel model;
  private final NamedFormula query;
  private final Options options;
  private final Ability ability;
  private final Consumer<Warning> warnings;
  private final Attempt attempt;
  private final Budget budget;
  private final McmasDialects dialects;

  /** The clock starts now. */
  public UniformJob(
      LoadedModel model,
      NamedFormula query,
      Options options,
      Ability ability,
      Checks.Listener listener) {
    this.model = model;
    this.query = query;
    this.options = options;
    this.ability = ability;
    Set<Warning> given = new HashSet<>();
    warnings = warning -> Stream.of(warning).filter(given::add).forEach(listener::warning);
    attempt = new Attempt(query, options, listener::progress);
    budget = attempt.budget;
    dialects = new McmasDialects(model, query.dialect(), options, budget, warnings);
  }

  public Report check() {
    return report(
        (formula, whole) ->
            holds(formula, model.setting(query.dialect(), options, budget, warnings)));
  }

  /** Whether the formula holds in one of the {@link UniformCuts} for these agents. */
  public Report checkOnSomeCut(List<String> agents) {
    return report(
        (formula, whole) ->
            UniformCuts.some(
                whole.game(),
                agents,
                cut -> holdsOnCut(formula, new Exploration(cut, whole.halts())),
                budget));
  }

  private Report report(BiPredicate<Term, Exploration> work) {
    return attempt.report(
        query.name(),
        formula -> {
          attempt.engine = "search";
          Exploration whole = model.explore(options, budget, warnings);
          attempt.sizes.put("reachable_states", (long) whole.reachableStates());
          return Attempt.truth(work.test(formula, whole));
        });
  }

  private boolean holdsOnCut(Term formula, Exploration cut) {
    attempt.sizes.merge(CUTS, 1L, (before, one) -> before.longValue() + 1);
    attempt.sizes.merge(
        CUT_STATES, (long) cut.reachableStates(), (a, b) -> Math.max(a.longValue(), b.longValue()));
    return holds(
        formula,
        model.withFairness(Setting.of(cut), query.dialect(), options, budget, warning -> {}));
  }

  private boolean holds(Term formula, Setting<Game> setting) {
    boolean branching = query.dialect() == Dialect.MCMAS_BRANCHING;
    if (ability == Ability.UNIFORM && branching && formula.uses(Operator.Kind.COALITION)) {
      return UniformAbility.holds(formula, setting, options.translator(), budget, warnings);
    }
    Setting<Game> own =
        setting.with(SemanticsRules.effective(options.semantics(), query.dialect()));
    boolean verdict =
        dialects.holdsInitially(
            Translation.of(dialects.read(formula, own), query.dialect(), own, budget, warnings),
            own);
    if (branching) {
      Departures.onCut(formula, model.file().fairness())
          .cause(verdict, own, sentence -> dialects.holdsInitially(sentence, own), budget)
          .ifPresent(
              cause ->
                  warnings.accept(
                      new Warning(
                          Warning.Kind.OTHER_TOOL,
                          "the verdict of MCMAS 1.3.0 may differ: " + cause)));
    }
    return verdict;
  }
}
