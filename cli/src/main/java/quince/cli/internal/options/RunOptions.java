package quince.cli.internal.options;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quince.cli.internal.terminal.Terminal;
import quince.solver.Checker;

/** How to run a model: within which limits, and what to do where it is stuck. */
public final class RunOptions {
  @Mixin public LimitOptions limits = new LimitOptions();

  @Option(
      names = "--deadlock",
      paramLabel = "stop|loop",
      description = "What an ISPL program does where it has no successor; by default it stops.")
  private AtDeadlock deadlocks = AtDeadlock.STOP;

  private enum AtDeadlock {
    STOP,
    LOOP
  }

  public boolean loops() {
    return deadlocks == AtDeadlock.LOOP;
  }

  public Checker checker(Terminal terminal) {
    return loops() ? limits.checker(terminal).withDeadlockLoops() : limits.checker(terminal);
  }
}
