package quince.cli.internal.options;

import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import quince.cli.internal.terminal.Terminal;
import quince.logic.internal.NamedFormula;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;

/** What every command on a model and its formulas takes. */
public final class ModelOptions {
  @Mixin FormulaOptions formulas = new FormulaOptions();
  @Mixin public RunOptions run = new RunOptions();

  public Options options() {
    return run.options();
  }

  /** The formulas given, or else the model's own. */
  public List<NamedFormula> queries(LoadedModel model, CommandSpec command, Terminal terminal) {
    return formulas.isEmpty() && !model.queries().isEmpty()
        ? model.queries()
        : formulas.read(command, terminal::warning);
  }
}
