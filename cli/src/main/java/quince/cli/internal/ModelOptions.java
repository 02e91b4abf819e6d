package quince.cli.internal;

import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import quince.logic.internal.NamedFormula;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;

/** What every command on a model and its formulas takes. */
final class ModelOptions {
  @Mixin FormulaOptions formulas = new FormulaOptions();
  @Mixin RunOptions run = new RunOptions();

  Options options() {
    return run.options();
  }

  /** The formulas given, or else the model's own. */
  List<NamedFormula> queries(LoadedModel model, CommandSpec command, Terminal terminal) {
    return formulas.isEmpty() && !model.queries().isEmpty()
        ? model.queries()
        : formulas.read(command, terminal::warning);
  }
}
