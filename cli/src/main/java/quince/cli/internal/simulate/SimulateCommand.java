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
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.options.VisibleStates;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.model.internal.Game;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.report.GuidedGame;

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
    ForeignOptions.refuse(command);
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
    Budget budget = run.limits.budget(terminal);
    LoadedModel model = new LoadedModel(run.limits.read(file, terminal));
    if (witness == null) {
      Game game = budget.run(() -> model.explore(run.options(), budget, terminal::warning).game());
      return new GuidedGame(game, null, Budget.unlimited());
    }
    Proof proof =
        VisibleStates.of(model, witness, histories.applyTo(run.options()), budget, terminal);
    return new GuidedGame(proof.game(), proof.evidence(), Budget.unlimited());
  }
}
