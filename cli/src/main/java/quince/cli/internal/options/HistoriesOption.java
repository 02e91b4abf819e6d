package quince.cli.internal.options;

import picocli.CommandLine.Option;
import quince.logic.Semantics;
import quince.solver.internal.Options;

/** The option that says what a history consists of. */
public final class HistoriesOption {
  @Option(
      names = "--histories",
      paramLabel = "states|actions",
      description = "Whether strategies also see the joint actions played; by default not.")
  private Semantics.Histories histories = Semantics.Histories.STATES;

  public Options applyTo(Options options) {
    return options.with(options.semantics().with(histories));
  }
}
