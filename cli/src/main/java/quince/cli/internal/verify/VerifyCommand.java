package quince.cli.internal.verify;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.ModelOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.solver.Checker;
import quince.solver.Model;
import quince.solver.Property;
import quince.solver.Result;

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
    Checker checker =
        input.run.checker(terminal).withSemantics(histories.applyTo(strategies.semantics()));
    Model model = checker.load(file);
    List<Property> properties = input.properties(model, command, terminal);
    if (properties.size() != 1) {
      throw InputException.malformed(
          "a witness is for one formula, but there are " + properties.size() + "; give it with -f");
    }
    return print(checker.verify(model, properties.get(0), witness), terminal);
  }

  /** Prints the judgement of some evidence, and returns the exit status. */
  public static int print(Result result, Terminal terminal) {
    Verdicts verdicts = new Verdicts(terminal, false);
    verdicts.print(result);
    if (!result.note().isEmpty()) {
      terminal.remark(result.note());
    }
    return verdicts.status();
  }
}
