package quince.cli.internal;

import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import quince.model.internal.Deadlocks;
import quince.model.internal.Query;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;

/** What every command on a model and its formulas takes. */
final class ModelOptions {
  @Mixin FormulaOptions formulas = new FormulaOptions();
  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--deadlock",
      paramLabel = "stop|loop",
      description = "What an ISPL program does where it has no successor; by default it stops.")
  private Deadlocks deadlocks = Deadlocks.STOP;

  Options options() {
    return limits.options().with(deadlocks);
  }

  /** The formulas given, or else the model's own. */
  List<Query> queries(LoadedModel model, CommandSpec command, Terminal terminal) {
    return formulas.isEmpty() && !model.queries().isEmpty()
        ? model.queries()
        : formulas.read(command, terminal::warning);
  }
}
