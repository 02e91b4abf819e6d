package quince.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.check.Effort;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.solver.Checker;
import quince.solver.Evidence;
import quince.solver.Model;
import quince.solver.Property;
import quince.solver.Result;
import quince.solver.Verdict;

/** The options that ask for more than a verdict. */
public final class EvidenceOptions {

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "For one formula: write the strategies, labels or trace behind the verdict.")
  private @Nullable Output file;

  @Option(
      names = "--explain",
      description = "Say how each formula was read and decided, and show its strategy or trace.")
  private boolean explain;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Write an HTML page with the verdicts, the model and strategies to play against.")
  private @Nullable Output page;

  public boolean isEmpty() {
    return file == null && page == null && !explain;
  }

  /** Checks the formulas, prints all that was asked for, and returns the exit status. */
  public int check(
      Path modelFile,
      Model model,
      List<Property> properties,
      Checker plain,
      boolean json,
      Terminal terminal) {
    if (file != null && properties.size() != 1) {
      throw InputException.malformed(
          "--witness is for one formula, but there are " + properties.size() + "; give it with -f");
    }
    Checker checker =
        (json || explain || page != null ? plain.withStateCounts() : plain)
            .withEvidence(file != null ? Effort.ALWAYS : isEmpty() ? Effort.NONE : Effort.IF_CHEAP);
    Verdicts verdicts = new Verdicts(terminal, json);
    List<Result> kept = new ArrayList<>();
    checker.check(
        model,
        properties,
        result -> {
          verdicts.print(result);
          if (explain && !result.explanation().isEmpty()) {
            terminal.remark(result.explanation());
          }
          if (result.reason().isEmpty()) {
            show(result, verdicts, terminal);
          }
          if (page != null || file != null) {
            kept.add(result);
          }
        });
    if (page != null) {
      terminal.deliver(
          checker.report(String.valueOf(modelFile.getFileName()), kept), Format.HTML, page);
    }
    // After the page, since a drawing may run out.
    Evidence evidence = file == null ? null : kept.get(0).evidence().orElse(null);
    if (file != null && evidence != null) {
      Format format = file.format(Format.JSON, Format.DOT, Format.SVG);
      terminal.deliver(
          format == Format.JSON ? evidence.toJson() : format.of(checker.draw(evidence)),
          format,
          file);
    }
    return verdicts.status();
  }

  private void show(Result result, Verdicts verdicts, Terminal terminal) {
    if (result.evidence().isPresent()) {
      if (explain) {
        terminal.remark(
            (result.verdict() == Verdict.TRUE ? "witness:\n" : "counterexample:\n")
                + result.evidence().get());
      }
    } else if (file != null && result.failure().isPresent()) {
      verdicts.fail(result.failure().get());
    } else if (file != null) {
      terminal.warn(file + " is not written: " + result.whyNoEvidence());
    } else if (explain) {
      terminal.remark("no witness: " + result.whyNoEvidence());
    }
  }
}
