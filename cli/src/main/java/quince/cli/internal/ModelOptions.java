package quince.cli.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.model.internal.Deadlocks;
import quince.model.internal.ModelFile;
import quince.model.internal.Query;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.translate.internal.ltl.LtlTranslator;

/** What every command on a model and its formulas takes. */
final class ModelOptions {
  private static final long MEBIBYTE = 1 << 20;

  @Parameters(paramLabel = "MODEL", description = "A .json or .ispl file.")
  private @Nullable Path file;

  @Mixin private FormulaOptions formulas = new FormulaOptions();

  @Option(names = "--timeout", paramLabel = "S", description = "Seconds for each formula.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description = "Megabytes of live data; by default the whole heap.")
  private int megabytes = Integer.MAX_VALUE;

  @Option(
      names = "--deadlock",
      paramLabel = "stop|loop",
      description = "What an ISPL program does where it has no successor; by default it stops.")
  private Deadlocks deadlocks = Deadlocks.STOP;

  Options options(LtlTranslator translator) {
    if (!(seconds > 0) || megabytes <= 0) {
      throw InputException.malformed("--timeout and --memory-limit must be above 0");
    }
    return new Options((long) (seconds * 1e9), megabytes * MEBIBYTE, deadlocks, translator);
  }

  LoadedModel load(Terminal terminal) {
    return new LoadedModel(ModelFile.read(requireNonNull(file), terminal::warning));
  }

  /** The formulas given, or else the model's own. */
  List<Query> queries(LoadedModel model, CommandSpec command, Terminal terminal) {
    List<Query> queries =
        formulas.isEmpty() ? model.queries() : formulas.read(command, terminal::warning);
    if (queries.isEmpty()) {
      throw InputException.malformed(
          formulas.isEmpty()
              ? file
                  + " has no formulas of its own: give one with -f, or a file of them with --formulas"
              : "the file given with --formulas holds no formula");
    }
    return queries;
  }
}
