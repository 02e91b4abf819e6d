package quince.solver;

import java.util.Map;
import quince.model.internal.Game;
import quince.solver.internal.planner.FormulaRun;

/** A run, with its verdict in the user's words. */
record Decided(FormulaRun run, Verdict verdict) {
  static Decided truth(FormulaRun run) {
    return new Decided(run, new Result(run, null, Verdict.TRUE, Verdict.FALSE).verdict());
  }

  static Decided satisfiability(FormulaRun run) {
    return new Decided(run, new Result(run, null, Verdict.SAT, Verdict.UNSAT).verdict());
  }

  String reason() {
    return run.reason();
  }

  String engine() {
    return run.log.engine();
  }

  Game model() {
    return run.findings().model();
  }

  Map<String, Number> sizes() {
    return run.sizes();
  }
}
