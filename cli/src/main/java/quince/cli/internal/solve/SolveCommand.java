package quince.cli.internal.solve;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.internal.Budget;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.games.internal.parity.Algorithm;
import quince.games.internal.parity.ParityGame;
import quince.games.internal.parity.Verifier;
import quince.games.internal.pgsolver.PgFile;

/** {@code quince solve}. */
@Command(
    name = "solve",
    description =
        "Solve a parity game in PGSolver's format, and print the solution in that tool's.")
public final class SolveCommand implements Action {
  private static final Budget.Stage VERIFYING =
      new Budget.Stage("verifying the strategies", "", "");

  @Parameters(paramLabel = "GAME", description = "A .pg or .pg.gz file.")
  private Path file = Path.of("");

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Algorithm algorithm = Algorithm.AUTO;

  @Option(names = "--verify", description = "Check both strategies before printing them.")
  private boolean verify;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file instead.")
  private Output output = Output.STANDARD;

  @Mixin private LimitOptions limits = new LimitOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    Budget budget = limits.budget(terminal);
    PgFile game = PgFile.read(file, terminal::warning);
    ParityGame.Solution solution = budget.run(() -> algorithm.solve(game.game(), budget));
    if (verify) {
      List<String> flaws =
          budget.run(VERIFYING, () -> Verifier.flaws(game.game(), solution, budget));
      if (!flaws.isEmpty()) {
        throw new IllegalStateException("the solution fails its check: " + flaws.get(0));
      }
      terminal.remark("both strategies are verified");
    }
    terminal.deliver(game.solutionText(solution), Format.TEXT, output);
    return 0;
  }
}
