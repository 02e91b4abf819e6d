package quince.cli.internal.options;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.cli.internal.terminal.Terminal;
import quince.model.internal.ModelFile;
import quince.model.internal.formats.ModelReader;
import quince.solver.internal.Options;

/** The options that set the budget. */
public final class LimitOptions {
  private static final long MEBIBYTE = 1 << 20;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "Seconds for each formula or operation.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description = "Megabytes of live data; by default the whole heap.")
  private int megabytes = Integer.MAX_VALUE;

  @Option(names = "--sequential", description = "Never check two formulas at once.")
  private boolean sequential;

  /** A memory limit is meant for one formula, so it rules out a second at the same time. */
  public int threads() {
    return sequential || megabytes != Integer.MAX_VALUE
        ? 1
        : Math.min(2, Runtime.getRuntime().availableProcessors());
  }

  public Options options() {
    if (!(seconds > 0) || megabytes <= 0) {
      throw InputException.malformed("--timeout and --memory-limit must be above 0");
    }
    return Options.DEFAULT.withLimits((long) (seconds * 1e9), megabytes * MEBIBYTE);
  }

  /** Reading has the limits to itself, from when the text has come. */
  public ModelFile read(Path model, Terminal terminal) {
    Source source = TextFiles.read(model, terminal::warning);
    return ModelReader.read(source, budget(terminal), terminal::warning);
  }

  public Budget budget(Terminal terminal) {
    return terminal.budget(options());
  }
}
