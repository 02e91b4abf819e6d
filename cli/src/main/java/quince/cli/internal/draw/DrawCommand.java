package quince.cli.internal.draw;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.check.internal.evidence.Proof;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.cli.internal.direct.Direct;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Semantics;
import quince.solver.internal.report.Picture;
import quince.solver.internal.report.VisibleStates;

/** {@code quince draw}. */
@Command(name = "draw", description = "Draw a model, in DOT or SVG.")
public final class DrawCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(names = "--svg", description = "Draw as SVG, as for an output file that ends so.")
  private boolean svg;

  @Option(names = "--witness", paramLabel = "FILE", description = "Mark the steps that it allows.")
  private @Nullable Path witness;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Draw the N states nearest to the start; by default ${DEFAULT-VALUE}.")
  private int most = Picture.USUAL_STATES;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file instead.")
  private Output output = Output.STANDARD;

  @Mixin private HistoriesOption histories = new HistoriesOption();
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    if (most < 1) {
      throw InputException.malformed("--max-states must be above 0");
    }
    Options options = Direct.options(run, histories.applyTo(Semantics.CLASSICAL), terminal);
    LoadedModel model = Direct.load(file, options);
    Budget budget = options.budget();
    Proof proof = witness == null ? null : VisibleStates.of(model, witness, options, budget);
    Drawing drawing =
        (proof == null
                ? Picture.of(VisibleStates.of(model, most, options, budget), null, most, budget)
                : Picture.of(proof.game(), proof.evidence(), most, budget))
            .drawing();
    Format format = svg ? Format.SVG : output.format(Format.DOT, Format.SVG);
    terminal.deliver(Direct.draw(format, drawing, budget), format, output);
    return 0;
  }
}
