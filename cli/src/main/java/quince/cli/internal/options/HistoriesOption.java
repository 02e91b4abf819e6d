package quince.cli.internal.options;

import picocli.CommandLine.Option;
import quince.logic.Semantics;

/** The option that says what a history consists of. */
public final class HistoriesOption {
  @Option(
      names = "--histories",
      paramLabel = "states|actions",
      description = "Whether strategies also see the joint actions played; by default not.")
  private Semantics.Histories histories = Semantics.Histories.STATES;

  public Semantics applyTo(Semantics semantics) {
    return semantics.with(histories);
  }
}
