package quince.cli.internal.sat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.check.Effort;
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.FormulaOptions;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.solver.Checker;
import quince.solver.Model;
import quince.solver.Property;
import quince.solver.Result;
import quince.solver.Verdict;

/** The commands that ask about all models. */
public abstract class SatCommand implements Action {
  @Mixin private FormulaOptions formulas = new FormulaOptions();
  @Mixin private LimitOptions limits = new LimitOptions();

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--model-out",
      paramLabel = "FILE",
      description = "Write the model or countermodel, for one question.")
  private @Nullable Output modelFile;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the verdicts and the models.")
  private @Nullable Output page;

  @Option(names = "--explain", description = "Say how each formula was read and decided.")
  private boolean explain;

  @Mixin private RestrictionOptions restrictions = new RestrictionOptions();
  @Mixin private StrategyOptions strategies = new StrategyOptions();

  /** {@code quince sat}. */
  @Command(description = "Decide whether formulas have a model.")
  public static final class Sat extends SatCommand {
    @Override
    Result answer(Checker checker, Property subject, Property last) {
      return checker.satisfiable(subject);
    }
  }

  /** {@code quince valid}. */
  @Command(
      description = "Decide whether formulas hold in every model, and show a countermodel if not.")
  public static final class Valid extends SatCommand {
    @Override
    Result answer(Checker checker, Property subject, Property last) {
      return checker.valid(subject);
    }
  }

  /** {@code quince equivalent}. */
  @Command(
      description =
          "Decide whether two formulas hold in the same models, and show one that tells them apart.")
  public static final class Equivalent extends SatCommand {
    @Override
    List<Property> subjects(List<Property> given) {
      if (given.size() != 2) {
        throw InputException.malformed("equivalent takes two formulas, not " + given.size());
      }
      return given.subList(0, 1);
    }

    @Override
    Result answer(Checker checker, Property subject, Property last) {
      return checker.equivalent(subject, last);
    }
  }

  /** The formulas that each get a verdict line. */
  List<Property> subjects(List<Property> given) {
    return given;
  }

  /** Asks the question; {@code last} is the last formula given. */
  abstract Result answer(Checker checker, Property subject, Property last);

  @Override
  public boolean refusesByFormula() {
    return true;
  }

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    Checker plain = limits.checker(terminal).withSemantics(strategies.semantics());
    List<Property> given = formulas.properties(command, terminal);
    if (modelFile != null && subjects(given).size() > 1) {
      throw InputException.malformed("--model-out takes one formula");
    }
    Checker checker =
        restrictions
            .applyTo(plain, terminal)
            .withEvidence(
                modelFile != null || page != null
                    ? Effort.ALWAYS
                    : this instanceof Sat ? Effort.NONE : Effort.IF_CHEAP);
    Verdicts verdicts = new Verdicts(terminal, json);
    Optional<InputException> refusal = ForeignOptions.refusal(command);
    if (refusal.isPresent()) {
      return verdicts.refuse(subjects(given), refusal.get());
    }
    List<Result> results = new ArrayList<>();
    for (Property subject : subjects(given)) {
      results.add(answer(checker, subject, given.get(given.size() - 1)));
      print(results.get(results.size() - 1), verdicts, terminal);
    }
    if (page != null) {
      terminal.deliver(checker.report("quince " + command.name(), results), Format.HTML, page);
    }
    // After the page, since a drawing may run out.
    Optional<Model> found = results.get(0).model();
    if (modelFile != null && found.isPresent()) {
      Format format = modelFile.format(Format.JSON, Format.DOT, Format.SVG);
      terminal.deliver(
          format == Format.JSON ? found.get().toJson() : format.of(checker.draw(found.get())),
          format,
          modelFile);
    }
    return verdicts.status();
  }

  private void print(Result result, Verdicts verdicts, Terminal terminal) {
    verdicts.print(result);
    result.note().lines().forEach(line -> terminal.remark("note: " + line));
    result.core().forEach(conjunct -> terminal.remark("core: " + Names.oneLine(conjunct)));
    if (explain && !result.explanation().isEmpty()) {
      terminal.remark(result.explanation());
    }
    if (result.verdict() == Verdict.FALSE && modelFile == null && page == null) {
      result.model().ifPresent(countermodel -> terminal.remark(countermodel.toJson()));
    }
  }
}
