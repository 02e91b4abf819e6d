package quince.solver.internal.mcmas;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import quince.base.internal.Budget;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Query.Dialect;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Finds the verdicts of ATL on which MCMAS 1.3.0 departs from its own definitions (Busard, Pecheur,
 * Qu and Raimondi, "Reasoning about Strategies under Partial Observability and Fairness
 * Constraints"), by checking also the formula that its fixpoints compute.
 */
public final class Departures {
  private static final String FAIR =
      "with fairness, its <g>G ignores that a coalition wins by leaving no fair play, and its <g>(p U q) lets one strategy keep p and another reach q";
  private static final String OVERFLOW =
      "its <g>F q and <g>(p U q) are false if q holds nowhere, though a move that overflows has no bad successor";

  private final Setting<?> setting;
  private final Predicate<Core> engine;
  private final Budget budget;

  /** The engine says whether a sentence holds in the initial states. */
  public Departures(Setting<?> setting, Predicate<Core> engine, Budget budget) {
    this.setting = setting;
    this.engine = engine;
    this.budget = budget;
  }

  /** Why MCMAS gives the other verdict, if it does. */
  public Optional<String> cause(Term formula, boolean verdict) {
    List<Term> goals =
        Terms.parts(formula).stream()
            .filter(part -> part.kind() == Kind.COALITION)
            .map(Term::first)
            .toList();
    if (!setting.fairness().isEmpty()) {
      Setting<?> everyPlay =
          new Setting<>(setting.game(), setting.halts(), List.of(), setting.possible());
      boolean differs =
          goals.stream()
                  .map(Term::operator)
                  .anyMatch(Set.of(Operator.GLOBALLY, Operator.UNTIL)::contains)
              && verdict != holds(withFairness(formula), Dialect.MCMAS_RECALL, everyPlay);
      return differs ? Optional.of(FAIR) : Optional.empty();
    }
    boolean differs =
        setting.halts()
            && goals.stream()
                .filter(Departures::isEventual)
                .anyMatch(goal -> holds(nowhere(goal.last())))
            && verdict != holds(withTargets(formula));
    return differs ? Optional.of(OVERFLOW) : Optional.empty();
  }

  private boolean holds(Term formula) {
    return holds(formula, Dialect.MCMAS_BRANCHING, setting);
  }

  private boolean holds(Term formula, Dialect dialect, Setting<?> where) {
    return engine.test(Translation.of(formula, dialect, where, budget, warning -> {}));
  }

  private static boolean isEventual(Term goal) {
    return goal.operator() == Operator.FINALLY || goal.operator() == Operator.UNTIL;
  }

  private static Term nowhere(Term formula) {
    return Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), Terms.not(formula));
  }

  private static Term withTargets(Term term) {
    Term inner = Terms.map(term, Departures::withTargets);
    return term.kind() == Kind.COALITION && isEventual(inner.first())
        ? Terms.and(inner, Terms.not(nowhere(inner.first().last())))
        : inner;
  }

  /** With fairness written out, to be read over all plays. */
  private Term withFairness(Term term) {
    if (!term.operator().rangesOverPlays() || !term.first().isPathFormula()) {
      return Terms.map(term, this::withFairness);
    }
    Term goal = withFairness(term.first());
    Term fair =
        Terms.and(
            setting.fairness().stream().map(label -> Terms.apply("GF", Term.atom(label))).toList());
    UnaryOperator<Term> over = path -> term.withOperands(List.of(path));
    if (term.operator() == Operator.SOME_PATH) {
      return over.apply(Terms.and(fair, goal));
    }
    if (term.kind() == Kind.COALITION && goal.operator() == Operator.GLOBALLY) {
      return over.apply(
          Terms.apply(
              "G", Terms.implies(Term.atom(requireNonNull(setting.possible())), goal.first())));
    }
    if (term.kind() == Kind.COALITION && goal.operator() == Operator.UNTIL) {
      return Terms.and(
          over.apply(Terms.implies(fair, Term.of(Operator.WEAK_UNTIL, goal.first(), goal.last()))),
          over.apply(Terms.implies(fair, Terms.apply("F", goal.last()))));
    }
    return over.apply(Terms.implies(fair, goal));
  }
}
