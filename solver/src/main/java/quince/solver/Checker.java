package quince.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import quince.logic.Formula;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.model.internal.Query;
import quince.solver.internal.Job;
import quince.solver.internal.Options;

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
    return new Checker(
        new Options(nanos, options.bytes(), options.deadlocks(), options.translator()));
  }

  /** A checker for which an ISPL program stays in its state where it has no successor. */
  public Checker withDeadlockLoops() {
    return new Checker(
        new Options(options.nanos(), options.bytes(), Deadlocks.LOOP, options.translator()));
  }

  /** Whether the formula holds in every initial state. */
  public Result check(Model model, Formula formula) {
    Term term = Term.from(formula);
    return check(model, new Query(term.toString(), () -> "", () -> term, Query.Dialect.QUINCE));
  }

  /** Checks the formulas in the model's file, in order. */
  public List<Result> checkOwnFormulas(Model model) {
    return model.loaded().queries().stream().map(query -> check(model, query)).toList();
  }

  private Result check(Model model, Query query) {
    List<String> warnings = new ArrayList<>();
    return new Result(
        new Job(model.loaded(), query, options, warnings::add, line -> {}).check(), warnings);
  }
}
