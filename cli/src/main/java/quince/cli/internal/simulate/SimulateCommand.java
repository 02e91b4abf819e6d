package quince.cli.internal.simulate;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Proof;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.cli.internal.direct.Direct;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Semantics;
import quince.solver.internal.report.GuidedGame;
import quince.solver.internal.report.VisibleStates;

/** {@code quince simulate}. */
@Command(
    name = "simulate",
    description = "Step through a model. Type a step's number, 'back' or 'quit'.")
public final class SimulateCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "Show its choices; those named after an agent bind that agent.")
  private @Nullable Path witness;

  @Mixin private HistoriesOption histories = new HistoriesOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    InteractivePlay play = new InteractivePlay(guide(terminal));
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    terminal.result(play.view());
    Iterator<String> lines =
        input.lines().map(String::strip).takeWhile(line -> !line.matches("q|quit")).iterator();
    while (lines.hasNext()) {
      if (play.obey(lines.next())) {
        terminal.result(play.view());
      } else {
        terminal.remark("type one of the numbers shown, 'back' or 'quit'");
      }
    }
    return 0;
  }

  private GuidedGame guide(Terminal terminal) {
    Options options = Direct.options(run, histories.applyTo(Semantics.CLASSICAL), terminal);
    LoadedModel model = Direct.load(file, options);
    Budget budget = options.budget();
    if (witness == null) {
      if (!options.semantics().equals(Semantics.CLASSICAL)) {
        terminal.warn("--histories does nothing without --witness");
      }
      return new GuidedGame(
          new ModelAccess(model, options).explore(budget).game(), null, Budget.unlimited());
    }
    Proof proof = VisibleStates.of(model, witness, options, budget);
    return new GuidedGame(proof.game(), proof.evidence(), Budget.unlimited());
  }
}
