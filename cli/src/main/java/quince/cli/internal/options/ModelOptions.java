package quince.cli.internal.options;

import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import quince.cli.internal.terminal.Terminal;
import quince.solver.Model;
import quince.solver.Property;

/** What every command on a model and its formulas takes. */
public final class ModelOptions {
  @Mixin public FormulaOptions formulas = new FormulaOptions();
  @Mixin public RunOptions run = new RunOptions();

  /** The formulas given, or else the model's own. */
  public List<Property> properties(Model model, CommandSpec command, Terminal terminal) {
    return formulas.isEmpty() && !model.properties().isEmpty()
        ? model.properties()
        : formulas.properties(command, terminal);
  }
}
