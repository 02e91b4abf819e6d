package quince.cli.internal.direct;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.cli.internal.options.FormulaOptions;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Semantics;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.TermReader;
import quince.model.internal.Deadlocks;
import quince.model.internal.formats.ModelReader;
import quince.solver.internal.planner.Plans;
import quince.solver.internal.report.Svg;

/** The shared options and formats, for the commands that work below the public API. */
public final class Direct {
  private Direct() {}

  public static Options options(LimitOptions limits, Terminal terminal) {
    return Options.DEFAULT.with(
        draft -> {
          draft.nanos = limits.nanos();
          draft.bytes = limits.bytes();
          draft.twoAtOnce = limits.allowsTwoAtOnce();
          draft.warnings = terminal::warning;
          draft.progress = terminal::progress;
        });
  }

  public static Options options(RunOptions run, Semantics semantics, Terminal terminal) {
    return options(run.limits, terminal)
        .with(semantics)
        .with(draft -> draft.deadlocks = run.loops() ? Deadlocks.LOOP : Deadlocks.STOP);
  }

  /** Reading has the limits to itself, from when the text has come. */
  public static LoadedModel load(Path file, Options options) {
    Source source = TextFiles.read(file, options.warnings());
    return Plans.load(ModelReader.read(source, options.budget(), options.warnings()));
  }

  public static TermReader.Syntax syntax(FormulaOptions formulas) {
    return formulas.isMso() ? TermReader.Syntax.MSO : TermReader.Syntax.TEMPORAL;
  }

  public static List<NamedFormula> formulas(
      FormulaOptions formulas, CommandSpec command, Terminal terminal) {
    return formulas.read(command, terminal).stream()
        .map(
            given ->
                NamedFormula.written(given.text(), given.source(), given.line(), syntax(formulas)))
        .toList();
  }

  /** For SVG and DOT. */
  public static String draw(Format format, Drawing drawing, Budget budget) {
    return format == Format.SVG ? Svg.of(drawing, budget) : drawing.toDot();
  }
}
