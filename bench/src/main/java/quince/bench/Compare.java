package quince.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.model.internal.formats.ModelReader;

/**
 * Times whole processes side by side. Runs are interleaved, so that a noisy machine is fair to all.
 */
@Command(
    name = "compare",
    description = "Time Quince on files, beside the peers given, and compare verdicts.")
final class Compare implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--mcmas-sl1g",
      paramLabel = "PROGRAM",
      description = "The peer for ISPL files with #PR formulas.")
  private @Nullable Path mcmasSl;

  @Option(names = "--mcmas", paramLabel = "PROGRAM", description = "The peer for other ISPL files.")
  private @Nullable Path mcmas;

  @Option(
      names = "--mcmas-slk",
      paramLabel = "PROGRAM",
      description = "The peer for ISPL files with memoryless Strategy Logic.")
  private @Nullable Path mcmasSlk;

  @Option(
      names = "--tatl",
      paramLabel = "PROGRAM",
      description = "The peer for .atl files, which hold one formula for sat.")
  private @Nullable Path tatl;

  @Option(
      names = "--nash",
      paramLabel = "GOAL",
      description =
          "Quince asks for a Nash equilibrium instead, with goals such as 'R#=GF talk#'; peers check the file's formulas.")
  private @Nullable String nash;

  @Option(
      names = "--oink",
      paramLabel = "PROGRAM",
      description = "The peer for .pg files, run with --tl.")
  private @Nullable Path oink;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Also write comparison.md and comparison.png here.")
  private @Nullable Path out;

  @Option(names = "--with", paramLabel = "OPTION", description = "One more argument for Quince.")
  private List<String> options = new ArrayList<>();

  @Option(names = "--runs", description = "Runs of each tool on each file; the median counts.")
  private int runs = 3;

  @Option(names = "--limit", paramLabel = "S", description = "Stop a run after this many seconds.")
  private double limit = 120;

  /** The runs of one tool on one file. */
  record Series(Path file, Tool tool, List<Measurement> runs) {
    Measurement median() {
      return Measurement.median(runs);
    }

    String answers() {
      return tool.answers().apply(median().output());
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<List<Series>> rows = new ArrayList<>();
    for (Path file : files) {
      rows.add(
          tools(file).stream().map(tool -> new Series(file, tool, new ArrayList<>())).toList());
    }
    for (int run = 0; run < runs; run++) {
      for (Series series : rows.stream().flatMap(List::stream).toList()) {
        if (run == 0 || series.median().finished()) {
          series.runs().add(Measurement.of(series.tool().command().apply(series.file()), limit));
        }
      }
    }
    ComparisonTable table = new ComparisonTable(rows);
    System.out.print(table.markdown());
    if (out != null) {
      Files.createDirectories(out);
      Files.writeString(out.resolve("comparison.md"), table.markdown());
      ComparisonPlot.save(rows, out.resolve("comparison.png"));
    }
    return table.allAgree() ? 0 : 1;
  }

  private List<Tool> tools(Path file) {
    if (file.toString().matches(".*\\.pg(\\.gz)?")) {
      return oink == null
          ? List.of(Tool.quinceSolve(options))
          : List.of(Tool.quinceSolve(options), Tool.oink(oink));
    }
    if (file.toString().endsWith(".atl")) {
      return tatl == null
          ? List.of(Tool.quinceSat(options))
          : List.of(Tool.quinceSat(options), Tool.tatl(tatl));
    }
    List<Tool> tools =
        new ArrayList<>(
            List.of(nash == null ? Tool.quince(options) : Tool.quinceNash(nash, file, options)));
    if (file.toString().endsWith(".ispl")) {
      List<Dialect> dialects =
          ModelReader.read(file, warning -> {}).formulas().stream()
              .map(NamedFormula::dialect)
              .toList();
      boolean recall = dialects.contains(Dialect.MCMAS_RECALL);
      boolean memoryless = dialects.contains(Dialect.MCMAS_MEMORYLESS);
      Path peer = recall ? mcmasSl : memoryless ? mcmasSlk : mcmas;
      if (peer != null) {
        tools.add(Tool.mcmas(recall ? "MCMAS-SL[1G]" : memoryless ? "MCMAS-SLK" : "MCMAS", peer));
      }
    }
    return tools;
  }
}
