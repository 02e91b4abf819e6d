package quince.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessWriter;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.internal.NamedFormula;
import quince.solver.Verdict;
import quince.solver.internal.Checks;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;
import quince.solver.internal.report.Page;
import quince.solver.internal.report.Picture;

/** The options that ask for more than a verdict. */
public final class EvidenceOptions {
  /**
   * Evidence that is only to be looked at is given up after this long, unless there is a timeout.
   */
  private static final long PATIENCE_NANOS = 20_000_000_000L;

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
      LoadedModel model,
      List<NamedFormula> queries,
      Options options,
      int threads,
      boolean json,
      Terminal terminal) {
    if (file != null && queries.size() != 1) {
      throw InputException.malformed(
          "--witness is for one formula, but there are " + queries.size() + "; give it with -f");
    }
    Verdicts verdicts = new Verdicts(terminal);
    Page html =
        page == null ? null : new Page(String.valueOf(modelFile.getFileName()), terminal::warning);

    List<Proof> toWrite = new ArrayList<>();
    Iterator<NamedFormula> reported = queries.iterator();
    Checks.check(
        model,
        queries,
        json || explain || html != null ? options.withSizes() : options,
        threads,
        new Terminal.Relay(terminal) {
          @Override
          public void report(Report report) {
            NamedFormula query = reported.next();
            verdicts.print(report, json);
            if (explain && report.formula() != null) {
              terminal.remark(Verdicts.account(report));
            }
            // A report's part has what the verdict left of the timeout, unless its evidence is
            // asked for in its own right.
            Options left = file == null && !explain ? options.after(report) : options;
            Search search =
                isEmpty() || !report.reason().isEmpty()
                    ? null
                    : Search.of(
                        model, query, file == null ? patient(left) : left, report, terminal);
            if (search != null) {
              show(search, report, verdicts, terminal);
              if (file != null && search.proof() != null) {
                toWrite.add(search.proof());
              }
            }
            if (html != null) {
              html.add(
                  report,
                  search == null ? null : search.proof(),
                  search == null || search.proof() != null
                      ? ""
                      : "No witness: " + search.cause() + ".",
                  terminal.budget(patient(search == null ? left : left.after(search.report()))));
            }
          }
        });
    if (html != null) {
      Options patient = patient(options);
      html.addModel(
          budget -> VisibleStates.of(model, Picture.USUAL_STATES, patient, budget, terminal),
          terminal.budget(patient));
      terminal.deliver(html.html(), Format.HTML, requireNonNull(page));
    }
    // After the page, since a drawing may run out.
    toWrite.forEach(proof -> write(proof, requireNonNull(file), options, terminal));
    return verdicts.status();
  }

  private static Options patient(Options options) {
    return options.nanos() == Long.MAX_VALUE
        ? options.withLimits(PATIENCE_NANOS, options.bytes())
        : options;
  }

  private static void write(Proof proof, Output file, Options options, Terminal terminal) {
    Format format = file.format(Format.JSON, Format.DOT, Format.SVG);
    if (format == Format.JSON) {
      terminal.deliver(WitnessWriter.write(proof.evidence(), proof.game()), format, file);
    } else {
      Budget budget = terminal.budget(options);
      Picture picture = Picture.of(proof.game(), proof.evidence(), Picture.USUAL_STATES, budget);
      terminal.deliver(format.draw(picture.drawing(), budget), format, file);
    }
  }

  private void show(Search search, Report report, Verdicts verdicts, Terminal terminal) {
    Proof proof = search.proof();
    if (proof != null) {
      if (explain) {
        terminal.remark(
            (report.verdict() == Verdict.TRUE ? "witness:\n" : "counterexample:\n")
                + EvidenceTables.of(proof.evidence(), proof.game()));
      }

    } else if (file != null && !search.report().reason().isEmpty()) {
      verdicts.note(search.report());
    } else if (file != null || explain) {
      terminal.remark(
          (file == null ? "no witness: " : "warning: " + file + " is not written: ")
              + search.cause());
    }
  }
}
