package quince.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import quince.logic.Formula;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.solver.internal.Job;
import quince.solver.internal.Options;
import quince.solver.internal.Satisfiability;

/** Checks formulas on models. Checkers are immutable; interrupting a check makes it unknown. */
public final class Checker {
  private final Options options;

  /** A checker with no time limit, which may use the whole heap. */
  public Checker() {
    this(Options.DEFAULT);
  }

  private Checker(Options options) {
    this.options = options;
  }

  /** A checker that gives each formula this much time. */
  public Checker withTimeout(Duration timeout) {
    long nanos = TimeUnit.NANOSECONDS.convert(timeout);
    return new Checker(options.withLimits(nanos, options.bytes()));
  }

  /** A checker for which an ISPL program stays in its state where it has no successor. */
  public Checker withDeadlockLoops() {
    return new Checker(options.with(Deadlocks.LOOP));
  }

  /** Whether the formula holds in every initial state. */
  public Result check(Model model, Formula formula) {
    return check(model, query(formula));
  }

  /** Checks the formulas in the model's file, in order. */
  public List<Result> checkOwnFormulas(Model model) {
    return model.loaded().queries().stream().map(query -> check(model, query)).toList();
  }

  /**
   * Whether some Kripke structure satisfies the formula: {@link Verdict#SAT} or {@link
   * Verdict#UNSAT}.
   */
  public Result satisfiable(Formula formula) {
    return new Result(new Satisfiability(query(formula), options, line -> {}).satisfiable());
  }

  /** Whether every Kripke structure satisfies the formula. */
  public Result valid(Formula formula) {
    return new Result(new Satisfiability(query(formula), options, line -> {}).valid());
  }

  /** Whether the formulas hold in the same Kripke structures. */
  public Result equivalent(Formula first, Formula second) {
    return new Result(
        new Satisfiability(query(first), options, line -> {}).equivalent(query(second)));
  }

  private static NamedFormula query(Formula formula) {
    Term term = term(formula);
    return new NamedFormula(term.toString(), () -> "", () -> term, Dialect.QUINCE);
  }

  private Result check(Model model, NamedFormula query) {
    List<String> warnings = new ArrayList<>();
    return new Result(
        new Job(
                model.loaded(),
                query,
                options,
                warning -> warnings.add(warning.message()),
                line -> {})
            .check(),
        warnings);
  }

  static Term term(Formula formula) {
    return formula instanceof Term.Holder parsed ? parsed.term() : Term.parse(formula.toString());
  }
}
