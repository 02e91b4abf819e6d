package quince.cli.internal.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.internal.Destination;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;

/** {@code quince batch}. */
@Command(
    description = "Run many questions from one file, on all cores, each within its own limits.",
    footer = "%nExit status: as for check, over all results in the file.")
public final class BatchCommand implements Action {
  @Parameters(paramLabel = "JOBS", description = "A JSON file of jobs.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Add results to this .jsonl or .csv file, and skip the jobs that it has.")
  private Output output = Output.STANDARD;

  @Option(
      names = "--parallel",
      paramLabel = "N",
      description = "Jobs at a time; by default one for each core.")
  private int parallel;

  private final Function<JobFile, Runner> runners;

  public BatchCommand() {
    this(Workers::local, Runtime.getRuntime().availableProcessors());
  }

  public BatchCommand(Function<JobFile, Runner> runners, int parallel) {
    this.runners = runners;
    this.parallel = parallel;
  }

  @Override
  public boolean appends() {
    return true;
  }

  /** The file for the rows, unless they are printed. It is resumed, so it cannot be gzipped. */
  private @Nullable Path results(Terminal terminal) {
    if (output.equals(Output.STANDARD)
        || (output.isStandard() && !Files.isRegularFile(output.path()))) {
      return null;
    }
    boolean packed = Destination.isPacked(output.path());
    Format format = packed ? Format.JSON_LINES : output.format(Format.JSON_LINES, Format.CSV);
    if (packed || format.isBeliedBy(output.extension())) {
      terminal.warnOfName(output, "plain " + format);
    }
    return output.path();
  }

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    JobFile jobs = JobFile.read(file, terminal::warning);
    jobs.tasks().stream()
        .flatMap(task -> task.inputs().stream())
        .distinct()
        .forEach(name -> terminal.files.reads(jobs.folder().resolve(name)));
    Path results = results(terminal);
    try (Runner runner = runners.apply(jobs)) {
      return Verdicts.status(
          new Schedule(jobs.tasks(), results, terminal::result, terminal::remark)
              .run(parallel, runner));
    }
  }
}
