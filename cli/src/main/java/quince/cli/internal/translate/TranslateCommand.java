package quince.cli.internal.translate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.check.internal.eu.Laboratory;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.check.internal.question.Question;
import quince.cli.internal.direct.Direct;
import quince.cli.internal.options.ModelOptions;
import quince.cli.internal.options.StrategyOptions.Strategies;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.Semantics;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.json.JsonModel;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.planner.Plans;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.rewrite.Prenex;
import quince.translate.internal.rewrite.Qctl;
import quince.translate.internal.rewrite.QctlToGame;
import quince.translate.internal.rewrite.QctlToMso;
import quince.translate.internal.rewrite.Structures;
import quince.translate.internal.rewrite.Unstarring;

/** {@code quince translate}. */
@Command(
    name = "translate",
    description = "Translate formulas to another logic, in which they have the same verdicts.",
    footer = {
      "%nTargets that print a JSON model with the formulas in it, and need MODEL:",
      "  plain        any logic to QCTL* on a Kripke structure (the default)",
      "  atl-sc-game  QCTL* or MSO to ATL_sc on a turn-based game",
      "Targets that print one formula a line:",
      "  atl-sc       ATL*_sc to ATL_sc; needs MODEL for its agents",
      "  qctl         QCTL* or MSO to QCTL",
      "  prenex       the same, with all quantifiers in front",
      "  eq2ctl       the same, with just two blocks of them",
      "  mso          QCTL* to MSO",
      "%nBy default a translation keeps verdicts under the tree semantics (recall) only.",
      "With --strategies memoryless, plain, atl-sc-game, qctl and prenex keep them",
      "under the structure semantics, and the other targets are refused. Check the",
      "result with the same --strategies."
    })
public final class TranslateCommand implements Action {
  private static final Budget.Stage STAGE = new Budget.Stage("translating the formula", "", "");
  private static final List<String> ON_TREES = List.of("qctl", "prenex", "eq2ctl", "mso");
  private static final List<String> ON_MODELS = List.of("plain", "atl-sc-game", "atl-sc");

  /** The targets that need recall, and why. */
  private static final Map<String, String> WITH_RECALL =
      Map.of(
          "atl-sc", "memoryless strategies cannot follow every play",
          "eq2ctl", "on structures two blocks of quantifiers say less than more do",
          "mso", "MSO is read only on the unwinding");

  @Parameters(paramLabel = "MODEL", arity = "0..1", description = "A .json, .ispl or .srml file.")
  private @Nullable Path file;

  @Mixin private ModelOptions input = new ModelOptions();

  @Option(names = "--to", paramLabel = "TARGET", description = "See below.")
  private String target = "plain";

  @Option(
      names = "--strategies",
      paramLabel = "recall|memoryless",
      description = "Keep verdicts under the tree semantics (default) or the structure semantics.")
  private Strategies strategies = Strategies.RECALL;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file instead.")
  private Output output = Output.STANDARD;

  private final List<String> lines = new ArrayList<>();
  private final PlainModel plain = new PlainModel();
  private @Nullable QctlToGame game;

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    if (!ON_TREES.contains(target) && !ON_MODELS.contains(target)) {
      throw InputException.malformed(
          Names.unknown(
              "target", target, Stream.concat(ON_MODELS.stream(), ON_TREES.stream()).toList()));
    }
    if (file == null && ON_MODELS.contains(target)) {
      throw InputException.malformed("--to " + target + " needs a model");
    }
    boolean recall = strategies == Strategies.RECALL;
    if (!recall && WITH_RECALL.containsKey(target)) {
      throw InputException.unsupported(
          "--to %s does not go with --strategies memoryless: %s"
              .formatted(target, WITH_RECALL.get(target)));
    }
    Options options =
        Direct.options(
            input.run, Semantics.CLASSICAL.withMemory(recall ? Semantics.RECALL : 1), terminal);
    // Without a model, the formulas are about all trees, and any structure will do.
    LoadedModel model =
        file == null
            ? Plans.load(new JsonModel(Setting.forFormula(Term.TRUE).game()))
            : Direct.load(file, options);
    List<NamedFormula> own = model.file().formulas();
    Verdicts verdicts = new Verdicts(terminal, false);
    for (NamedFormula formula :
        input.formulas.isEmpty() && !own.isEmpty()
            ? own
            : Direct.formulas(input.formulas, command, terminal)) {
      FormulaRun run =
          new Checking(model, options)
              .use(formula, STAGE, (question, budget) -> add(formula.name(), question, budget));
      run.warnings().forEach(terminal::warning);
      run.failure().ifPresent(verdicts::fail);
    }
    if (verdicts.status() == 0) {
      String formulas = game == null ? String.join("\n", lines) : game.toJson();
      Format format = target.equals("plain") || game != null ? Format.JSON : Format.TEXT;
      terminal.deliver(target.equals("plain") ? plain.toJson() : formulas, format, output);
    }
    return verdicts.status();
  }

  private void add(String name, Question question, Budget budget) {
    Term formula = question.formula();
    Semantics semantics = question.semantics();
    Setting<Game> setting = question.model().listed(semantics, budget);
    if (target.equals("plain")) {
      Consumer<Warning> warnings = question.options().warnings();
      Core sentence =
          strategies == Strategies.RECALL
              ? Translation.selfContained(formula, question.dialect(), setting, budget, warnings)
              : Structures.selfContained(formula, question.dialect(), setting, budget, warnings);
      plain.add(name, sentence, setting.game(), budget);
      return;
    }
    if (semantics.uniform()) {
      throw InputException.unsupported(
          "translations need perfect information; 'check' takes limited observation");
    }
    if (setting.halts() || !setting.fairness().isEmpty()) {
      throw InputException.unsupported("only --to plain takes a model with fairness or deadlocks");
    }
    switch (target) {
      case "atl-sc-game" -> {
        game = game == null ? new QctlToGame(setting.game(), semantics) : game;
        game.add(name, formula, budget);
      }
      case "atl-sc" -> lines.add(Unstarring.of(formula, setting.game()).toString(budget));
      case "qctl" -> lines.add(Qctl.of(formula, semantics, budget).toString(budget));
      case "prenex" -> lines.add(Prenex.of(formula, semantics, budget).toString(budget));
      case "mso" -> lines.add(QctlToMso.of(formula, budget).toString(budget));
      default -> lines.add(new Laboratory(budget).collapse(formula).toString(budget));
    }
  }
}
