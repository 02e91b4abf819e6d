package quince.cli.internal.verify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.TextFiles;
import quince.check.Engine;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.witness.Prover;
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.ModelOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.internal.NamedFormula;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;

/** {@code quince verify}. */
@Command(
    name = "verify",
    description =
        "Check a witness or counterexample. The verdict is true if it is one, and false if not.")
public final class VerifyCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      required = true,
      description = "What check --witness wrote, or the like.")
  private Path witness = Path.of("");

  @Mixin private ModelOptions input = new ModelOptions();
  @Mixin private HistoriesOption histories = new HistoriesOption();
  @Mixin private StrategyOptions strategies = new StrategyOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    ForeignOptions.refuse(command);
    LoadedModel model = new LoadedModel(input.run.limits.read(file, terminal));
    List<NamedFormula> queries = input.queries(model, command, terminal);
    if (queries.size() != 1) {
      throw InputException.malformed(
          "a witness is for one formula, but there are " + queries.size() + "; give it with -f");
    }
    return verify(
        model,
        queries.get(0),
        witness,
        strategies.applyTo(histories.applyTo(input.options())),
        terminal);
  }

  public static int verify(
      LoadedModel model, NamedFormula query, Path witness, Options options, Terminal terminal) {
    WitnessFile source = new WitnessFile(TextFiles.read(witness, terminal::warning));
    List<String> remarks = new ArrayList<>();
    Report report =
        new Job(model, query, options, terminal::warning, terminal::progress)
            .prove(
                source.isPartial() ? Engine.SYMBOLIC : options.engine(),
                found -> {
                  Prover prover =
                      found.orElseThrow(() -> InputException.unsupported(Prover.NO_CLAIM));
                  Optional<String> flaw = prover.flaw(source);
                  remarks.add(
                      flaw.map(cause -> "rejected: " + cause)
                          .orElse("accepted: the formula is " + prover.search().holds()));
                  return flaw.isEmpty();
                });
    Verdicts verdicts = new Verdicts(terminal);
    verdicts.print(report, false);
    remarks.forEach(terminal::remark);
    return verdicts.status();
  }
}
