package quince.cli.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.logic.Formula;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.Query;
import quince.model.internal.json.WitnessWriter;
import quince.solver.Verdict;
import quince.solver.internal.Batch;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;
import quince.solver.internal.witness.Tables;
import quince.solver.internal.witness.Witnesses;

/** The options that ask for more than a verdict. */
final class EvidenceOptions {
  /** {@code --explain} alone does not list the states of a larger model. */
  private static final int MOST_EXPLAINED_STATES = 100_000;

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "For one formula: write the strategies, labels or trace behind the verdict.")
  private @Nullable Path file;

  @Option(
      names = "--explain",
      description = "Say how each formula was read and decided, and show its strategy or trace.")
  private boolean explain;

  /** Checks the formulas, prints all that was asked for, and returns the exit status. */
  int check(
      LoadedModel model,
      List<Query> queries,
      Options options,
      int threads,
      boolean json,
      Terminal terminal) {
    if (file != null && queries.size() != 1) {
      throw InputException.malformed(
          "--witness is for one formula, but there are " + queries.size() + "; give it with -f");
    }
    Verdicts verdicts = new Verdicts(terminal);
    Iterator<Query> reported = queries.iterator();
    Batch.check(
        model,
        queries,
        json || explain ? options.withSizes() : options,
        threads,
        new Terminal.Relay(terminal) {
          @Override
          public void report(Report report) {
            Query query = reported.next();
            verdicts.print(report, json);
            if (explain && report.formula() != null) {
              terminal.remark(account(report));
            }
            boolean small =
                report.sizes().getOrDefault("reachable_states", 0).doubleValue()
                    <= MOST_EXPLAINED_STATES;
            if (report.reason().isEmpty() && (file != null || (explain && small))) {
              Report search =
                  new Job(model, query, options, terminal::warning, terminal::progress)
                      .use(
                          (formula, setting, budget) ->
                              show(
                                  Witnesses.of(
                                      formula,
                                      query.dialect(),
                                      setting,
                                      options.translator(),
                                      budget),
                                  report,
                                  setting.game(),
                                  terminal));
              if (!search.reason().isEmpty() && file == null) {
                terminal.remark("no witness: " + search.reason());
              } else if (!search.reason().isEmpty()) {
                verdicts.note(search);
              }
            }
          }
        });
    return verdicts.status();
  }

  private static String account(Report report) {
    Formula formula = requireNonNull(report.formula());
    StringJoiner lines = new StringJoiner("\n");
    lines.add("read as: " + Names.oneLine(formula.toString()));
    lines.add(
        "fragment: " + formula.fragment() + ", alternation depth " + formula.alternationDepth());
    lines.add("engine: " + report.engine());
    report.sizes().forEach((name, size) -> lines.add(name.replace('_', ' ') + ": " + size));
    return lines.toString();
  }

  private void show(Optional<Witnesses> witnesses, Report report, Game game, Terminal terminal) {
    boolean holds = report.verdict() == Verdict.TRUE;
    if (witnesses.isEmpty() || witnesses.get().affirms() != holds) {
      String cause =
          witnesses.isEmpty()
              ? Witnesses.NO_OPENING
              : "this formula has one only when it is " + !holds;
      terminal.remark(
          file == null ? "no witness: " + cause : "warning: " + file + " is not written: " + cause);
      return;
    }
    Evidence evidence = witnesses.get().find();
    if (explain) {
      terminal.remark((holds ? "witness:\n" : "counterexample:\n") + Tables.of(evidence, game));
    }
    if (file != null) {
      terminal.deliver(WitnessWriter.write(evidence, game), file);
    }
  }
}
