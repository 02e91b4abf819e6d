package quince.cli.internal;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.TextFiles;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.Witness;
import quince.model.internal.json.WitnessReader;
import quince.solver.internal.LoadedModel;

/** {@code quince simulate}. */
@Command(
    name = "simulate",
    description = "Step through a model. Type a step's number, 'back' or 'quit'.")
final class SimulateCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json or .ispl file.")
  private Path file = Path.of("");

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "Show its choices; those named after an agent bind that agent.")
  private @Nullable Path witness;

  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    ReservedOptions.refuse(command);
    Budget budget = run.limits.budget(terminal);
    Game game =
        new LoadedModel(ModelFile.read(file, terminal::warning))
            .explore(run.options(), budget, terminal::warning)
            .game();
    Walk walk = new Walk(game, guide(game, terminal));
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    terminal.result(walk.view());
    Iterator<String> lines =
        input.lines().map(String::strip).takeWhile(line -> !line.matches("q|quit")).iterator();
    while (lines.hasNext()) {
      if (walk.obey(lines.next())) {
        terminal.result(walk.view());
      } else {
        terminal.remark("type one of the numbers shown, 'back' or 'quit'");
      }
    }
    return 0;
  }

  private Witness guide(Game game, Terminal terminal) {
    if (witness == null) {
      return Witness.memoryless(game, Collections.nCopies(game.size(), Map.of()));
    }
    if (WitnessReader.read(TextFiles.read(witness, terminal::warning), game)
        instanceof Evidence.Choices choices) {
      return choices.witness();
    }
    throw InputException.unsupported(
        witness + ": a trace leaves nothing to choose; simulate takes a witness with nodes");
  }
}
