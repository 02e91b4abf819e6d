package quince.cli.internal;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Unmatched;
import quince.base.InputException;
import quince.model.internal.Query;
import quince.solver.internal.Report;

/** A command that belongs to Quince's interface but does not work yet. It says so. */
@Command(hidden = true)
final class ReservedCommand implements Action {
  static final List<String> NAMES = List.of("sat", "solve", "equilibrium");

  @Mixin private FormulaOptions formulas = new FormulaOptions();

  @Option(names = "--json")
  private boolean json;

  @Unmatched
  @SuppressWarnings("UnusedVariable") // Lets the command's other options through.
  private List<String> others = new ArrayList<>();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    InputException refusal =
        InputException.unsupported("the command " + command.name() + " is not supported yet");
    List<Query> queries = formulas.read(command, terminal::warning);
    if (queries.isEmpty()) {
      throw refusal;
    }
    Verdicts verdicts = new Verdicts(terminal);
    queries.forEach(query -> verdicts.print(Report.refusal(query, refusal), json));
    return verdicts.status();
  }
}
