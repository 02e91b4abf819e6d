package quince.cli.internal.sat;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.FormulaOptions;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.internal.NamedFormula;
import quince.model.internal.Game;
import quince.sat.internal.question.Restrictions;
import quince.solver.Verdict;
import quince.solver.internal.Options;
import quince.solver.internal.Report;
import quince.solver.internal.Satisfiability;
import quince.solver.internal.report.Page;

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
    Report answer(Satisfiability question, NamedFormula last) {
      return question.satisfiable();
    }
  }

  /** {@code quince valid}. */
  @Command(
      description = "Decide whether formulas hold in every model, and show a countermodel if not.")
  public static final class Valid extends SatCommand {
    @Override
    Report answer(Satisfiability question, NamedFormula last) {
      return question.valid();
    }
  }

  /** {@code quince equivalent}. */
  @Command(
      description =
          "Decide whether two formulas hold in the same models, and show one that tells them apart.")
  public static final class Equivalent extends SatCommand {
    @Override
    List<NamedFormula> subjects(List<NamedFormula> given) {
      if (given.size() != 2) {
        throw InputException.malformed("equivalent takes two formulas, not " + given.size());
      }
      return given.subList(0, 1);
    }

    @Override
    Report answer(Satisfiability question, NamedFormula last) {
      return question.equivalent(last);
    }
  }

  /** The formulas that each get a verdict line. */
  List<NamedFormula> subjects(List<NamedFormula> given) {
    return given;
  }

  /** Asks the question; {@code last} is the last formula given. */
  abstract Report answer(Satisfiability question, NamedFormula last);

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    Options options = strategies.applyTo(limits.options());
    Optional<InputException> refusal = ForeignOptions.refusal(command);
    List<NamedFormula> given = formulas.read(command, terminal::warning);
    if (modelFile != null && subjects(given).size() > 1) {
      throw InputException.malformed("--model-out takes one formula");
    }
    Restrictions asked =
        restrictions.read(
            modelFile != null || page != null
                ? Restrictions.Wanted.YES
                : this instanceof Sat ? Restrictions.Wanted.NO : Restrictions.Wanted.IF_CHEAP,
            limits,
            terminal);
    Verdicts verdicts = new Verdicts(terminal);
    Page html = page == null ? null : new Page("quince " + command.name(), terminal::warning);
    Game found = null;
    for (NamedFormula query : subjects(given)) {
      Report report =
          refusal.isPresent()
              ? Report.refusal(query, refusal.get())
              : answer(
                  new Satisfiability(query, options, asked, terminal::progress),
                  given.get(given.size() - 1));
      verdicts.print(report, json);
      if (explain && report.formula() != null) {
        terminal.remark(Verdicts.account(report));
      }
      found = report.model();
      if (found != null && report.verdict() == Verdict.FALSE && modelFile == null && html == null) {
        terminal.showModel(found, null, limits.budget(terminal));
      }
      if (html != null) {
        html.add(report, null, "", terminal.budget(options.after(report)));
      }
    }
    if (html != null) {
      terminal.deliver(html.html(), Format.HTML, requireNonNull(page));
    }
    // After the page, since a drawing may run out.
    if (found != null && modelFile != null) {
      terminal.showModel(found, modelFile, limits.budget(terminal));
    }
    return verdicts.status();
  }
}
