package quince.cli.internal.equilibrium;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.check.Engine;
import quince.cli.internal.options.EvidenceOptions;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.verify.VerifyCommand;
import quince.logic.SolutionConcept;
import quince.solver.Checker;
import quince.solver.Equilibria;
import quince.solver.Model;
import quince.solver.Property;

/** {@code quince equilibrium}. */
@Command(
    name = "equilibrium",
    description =
        "Ask about the equilibria of agents with LTL goals; by default, whether there is one.")
public final class EquilibriumCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(
      names = "--goal",
      paramLabel = "AGENT=LTL",
      description =
          "May be repeated. Rank goals as 'best; next'. An agent with no goal here or in the file is indifferent.")
  private List<String> goals = new ArrayList<>();

  @Option(
      names = "--concept",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}; by default nash.")
  private SolutionConcept concept = SolutionConcept.NASH;

  @Option(names = "--some", paramLabel = "LTL", description = "Does some equilibrium satisfy this?")
  private @Nullable String some;

  @Option(names = "--all", paramLabel = "LTL", description = "Do all equilibria?")
  private @Nullable String all;

  @Option(
      names = "--winners",
      description = "For each set of agents: can just they win in an equilibrium?")
  private boolean winners;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Is this profile, written as a witness, an equilibrium?")
  private @Nullable Path profile;

  @Option(
      names = "--print-formula",
      description = "Print the question in Strategy Logic instead of deciding it.")
  private boolean print;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Mixin private EvidenceOptions evidence = new EvidenceOptions();
  @Mixin private HistoriesOption histories = new HistoriesOption();
  @Mixin private StrategyOptions strategies = new StrategyOptions();

  @Option(names = "--engine", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  private Engine engine = Engine.AUTO;

  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    if (Stream.of(all != null, winners, profile != null).filter(given -> given).count() > 1
        || (all != null && some != null)) {
      throw InputException.malformed(
          "--all, --winners and --profile exclude each other, and --all excludes --some");
    }
    if ((print || profile != null) && !evidence.isEmpty()) {
      terminal.warn(
          "--witness, --explain and --report do nothing with "
              + (print ? "--print-formula" : "--profile"));
    }
    Checker checker =
        run.checker(terminal)
            .withSemantics(histories.applyTo(strategies.semantics()))
            .withEngine(engine);
    Model model = checker.load(file);
    Equilibria equilibria = withGoals(new Equilibria(model, concept));
    if (!command.commandLine().getParseResult().hasMatchedOption("--histories")) {
      equilibria.diagnostics().forEach(terminal::warning);
    }
    List<Property> questions = questions(equilibria);
    if (print) {
      questions.forEach(question -> terminal.result(checker.read(model, question)));
      return 0;
    }
    return profile == null
        ? evidence.check(file, model, questions, checker, json, terminal)
        : VerifyCommand.print(checker.verify(model, questions.get(0), profile), terminal);
  }

  private Equilibria withGoals(Equilibria indifferent) {
    Equilibria equilibria = indifferent;
    Set<String> given = new HashSet<>();
    for (String goal : goals) {
      int sign = goal.indexOf('=');
      if (sign < 0) {
        throw InputException.malformed("--goal " + Names.quote(goal) + ": write AGENT=LTL");
      }
      String agent = goal.substring(0, sign).strip();
      if (!given.add(agent)) {
        throw InputException.malformed(
            "--goal: "
                + Names.quote(agent)
                + " has two goals; join them with &, or rank them with ;");
      }
      equilibria = equilibria.withGoal(agent, goal.substring(sign + 1));
    }
    return equilibria;
  }

  private List<Property> questions(Equilibria equilibria) {
    String outcome = some == null ? "true" : some;
    if (winners || all != null) {
      return all == null ? equilibria.winners(outcome) : List.of(equilibria.all(all));
    }
    Property exists = equilibria.some(outcome);
    String kind = concept + " equilibrium";
    if (profile != null) {
      return List.of(
          exists.named(
              "the profile is a " + kind + (some == null ? "" : " that satisfies " + some)));
    }
    return List.of(some == null ? exists.named("there is a " + kind) : exists);
  }
}
