package quince.cli.internal.options;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quince.model.internal.Deadlocks;
import quince.solver.internal.Options;

/** How to run a model: within which limits, and what to do where it is stuck. */
public final class RunOptions {
  @Mixin public LimitOptions limits = new LimitOptions();

  @Option(
      names = "--deadlock",
      paramLabel = "stop|loop",
      description = "What an ISPL program does where it has no successor; by default it stops.")
  private Deadlocks deadlocks = Deadlocks.STOP;

  public Options options() {
    return limits.options().with(deadlocks);
  }
}
