package quince.translate.internal.mcmas;

import static java.util.Objects.requireNonNull;
import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.not;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import quince.base.internal.Budget;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Finds the verdicts of CTL and ATL on which MCMAS 1.3.0 departs from its own definitions (Busard,
 * Pecheur, Qu and Raimondi, "Reasoning about Strategies under Partial Observability and Fairness
 * Constraints"), by checking also the formula that its fixpoints compute.
 */
public final class Departures {
  private enum Departure {
    FAIR_INVARIANT("with fairness, its <g>G ignores that a coalition wins by leaving no fair play"),
    FAIR_UNTIL("with fairness, its <g>(p U q) lets one strategy keep p and another reach q"),
    UNFAIR_FAILURE("its A(p U q) also fails on a step to a state without a fair path"),
    UNFAIR_TARGET(
        "its EX, EF and EU find a proposition of the Fairness section also in states without a fair path"),
    EMPTY_TARGET(
        "its <g>F q and <g>(p U q) are false if q holds nowhere, though a move that overflows has no bad successor");

    private final String cause;

    Departure(String cause) {
      this.cause = cause;
    }
  }

  private final Term formula;
  private final boolean fair;

  /** The propositions that MCMAS evaluates, and keeps, before it drops the unfair states. */
  private final Set<Term> early;

  private final Set<Departure> suspected = new TreeSet<>();

  private Departures(Term formula, boolean fair, Set<Term> early) {
    this.formula = formula;
    this.fair = fair;
    this.early = early;
    Terms.parts(formula).forEach(part -> departure(part).ifPresent(suspected::add));
  }

  public static Departures of(Term formula, List<Term> fairness) {
    Set<Term> early = new HashSet<>();
    fairness.forEach(condition -> early.addAll(Terms.parts(condition)));
    early.removeIf(part -> part.operator() != Operator.ATOM);
    return new Departures(formula, !fairness.isEmpty(), early);
  }

  /** Under {@code -uniform}, MCMAS keeps no proposition. */
  public static Departures onCut(Term formula, List<Term> fairness) {
    return new Departures(formula, !fairness.isEmpty(), Set.of());
  }

  private Optional<Departure> departure(Term term) {
    if (!term.operator().rangesOverPlays() || term.first().kind() != Kind.FUTURE) {
      return Optional.empty();
    }
    Operator step = term.first().operator();
    boolean until = step == Operator.UNTIL;
    if (term.kind() == Kind.COALITION && !fair) {
      return when(until || step == Operator.FINALLY, Departure.EMPTY_TARGET);
    }
    if (term.kind() == Kind.COALITION) {
      return until
          ? Optional.of(Departure.FAIR_UNTIL)
          : when(step == Operator.GLOBALLY, Departure.FAIR_INVARIANT);
    }
    boolean earlyTarget = step != Operator.GLOBALLY && early.contains(term.first().last());
    return term.operator() == Operator.ALL_PATHS
        ? when(fair && until, Departure.UNFAIR_FAILURE)
        : when(earlyTarget, Departure.UNFAIR_TARGET);
  }

  private static Optional<Departure> when(boolean condition, Departure departure) {
    return condition ? Optional.of(departure) : Optional.empty();
  }

  /** Whether the formula has an operator that MCMAS may compute otherwise. */
  public boolean arePossible() {
    return !suspected.isEmpty();
  }

  /**
   * Why MCMAS gives the other verdict, if it does.
   *
   * @param engine says whether a sentence holds in the initial states
   */
  public Optional<String> cause(
      boolean verdict, Setting<?> setting, Predicate<Core> engine, Budget budget) {
    if (!arePossible() || setting.isPlain()) {
      return Optional.empty();
    }
    // In this dialect every play counts, so the formula can say which it means.
    Dialect dialect = fair ? Dialect.MCMAS_RECALL : Dialect.MCMAS_BRANCHING;
    Setting<?> unfair =
        new Setting<>(setting.game(), setting.halts(), List.of(), setting.possible());
    Predicate<Term> holds =
        term -> engine.test(Translation.of(term, dialect, unfair, budget, warning -> {}));
    Predicate<Term> lacksTarget =
        part -> departure(part).isPresent() && holds.test(nowhere(part.first().last()));
    if (!fair && Terms.parts(formula).stream().noneMatch(lacksTarget)) {
      return Optional.empty();
    }
    Term computed = fair ? withFairness(formula, setting) : withTargets(formula);
    String causes =
        String.join("; ", suspected.stream().map(departure -> departure.cause).toList());
    return verdict == holds.test(computed) ? Optional.empty() : Optional.of(causes);
  }

  private static Term nowhere(Term target) {
    return Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), not(target));
  }

  private Term withTargets(Term term) {
    Term inner = Terms.map(term, this::withTargets);
    return departure(term).isPresent() ? and(inner, not(nowhere(inner.first().last()))) : inner;
  }

  /** With fairness written out. It is right in the states that have a fair path. */
  private Term withFairness(Term term, Setting<?> setting) {
    if (!term.operator().rangesOverPlays() || !term.first().isPathFormula()) {
      return Terms.map(term, operand -> withFairness(operand, setting));
    }
    Term goal = withFairness(term.first(), setting);
    Term fairPlay =
        and(setting.fairness().stream().map(label -> apply("GF", Term.atom(label))).toList());
    Term fairState = Term.atom(requireNonNull(setting.possible()));
    UnaryOperator<Term> over = path -> term.withOperands(List.of(path));
    boolean some = term.operator() == Operator.SOME_PATH;
    UnaryOperator<Term> overFair =
        path -> over.apply(some ? and(fairPlay, path) : Terms.implies(fairPlay, path));
    Optional<Departure> departure = departure(term);
    if (departure.isEmpty()) {
      return overFair.apply(goal);
    }
    Term p = goal.operator() == Operator.UNTIL ? goal.first() : Term.TRUE;
    Term q = goal.last();
    return switch (departure.get()) {
      case FAIR_INVARIANT -> over.apply(apply("G", Terms.implies(fairState, q)));
      case FAIR_UNTIL ->
          and(overFair.apply(Term.of(Operator.WEAK_UNTIL, p, q)), overFair.apply(apply("F", q)));
      case UNFAIR_TARGET ->
          over.apply(
              goal.operator() == Operator.NEXT
                  ? goal
                  : Term.of(Operator.UNTIL, and(fairState, p), q));
      case UNFAIR_FAILURE -> {
        UnaryOperator<Term> fails =
            operand -> not(early.contains(operand) ? operand : and(fairState, operand));
        Term real = setting.halts() ? not(Term.atom(Exploration.DEAD_END)) : Term.TRUE;
        Term neither = and(real, fails.apply(p), fails.apply(q));
        Term failure = Term.of(Operator.UNTIL, and(fairState, not(q)), neither);
        yield and(not(apply("E", failure)), overFair.apply(apply("F", q)));
      }
      case EMPTY_TARGET -> throw new IllegalStateException("this one is without fairness");
    };
  }
}
