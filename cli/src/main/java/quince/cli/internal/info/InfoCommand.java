package quince.cli.internal.info;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.cli.internal.direct.Direct;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.model.internal.Deadlocks;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.ispl.Program;
import quince.model.internal.symbolic.SymbolicGame;
import quince.model.internal.symbolic.SymbolicGame.Census;
import quince.solver.internal.report.VisibleStates;

/** {@code quince info}. */
@Command(
    name = "info",
    description = "Describe a model: its agents, variables, states, deadlocks and overflows.")
public final class InfoCommand implements Action {
  private static final Budget.Stage COUNTING = new Budget.Stage("counting the states", "", "");

  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private LimitOptions limits = new LimitOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    Options options = Direct.options(limits, terminal);
    LoadedModel loaded = Direct.load(file, options);
    ModelFile model = loaded.file();
    Budget budget = limits.budget(terminal);
    Map<String, Object> facts =
        budget.run(
            () ->
                model instanceof Program program
                    ? budget.during(COUNTING, () -> facts(program, budget, terminal))
                    : facts(VisibleStates.of(loaded, 0, options, budget)));
    facts.put("formulas", model.formulas().size());
    if (json) {
      terminal.result(JsonText.of(facts));
      return 0;
    }
    facts.forEach(
        (name, value) -> {
          String text =
              value instanceof Collection<?> all
                  ? all.stream().map(String::valueOf).collect(Collectors.joining(", "))
                  : value.toString();
          terminal.result((name.replace('_', ' ') + ": " + Names.oneLine(text)).strip());
        });
    return 0;
  }

  private static Map<String, Object> facts(Game game) {
    return facts(
        game.agents(),
        List.of(),
        game.propositions(),
        Map.of(Census.INITIAL, game.initial().cardinality(), Census.REACHABLE, game.size()));
  }

  private static Map<String, Object> facts(Program program, Budget budget, Terminal terminal) {
    SymbolicGame game = SymbolicGame.of(program, Deadlocks.STOP, budget);
    game.warnings().forEach(terminal::warning);
    return facts(
        game.agents(),
        program.variables().stream()
            .map(variable -> variable.qualifiedName() + " : " + variable.domain())
            .toList(),
        program.propositions().keySet().stream().filter(name -> !name.contains(".")).toList(),
        Arrays.stream(Census.values()).collect(Collectors.toMap(kind -> kind, game::count)));
  }

  private static Map<String, Object> facts(
      List<String> agents,
      List<String> variables,
      Collection<String> propositions,
      Map<Census, Number> counts) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("agents", agents);
    facts.put("variables", variables);
    facts.put("propositions", propositions);
    for (Census kind : Census.values()) {
      facts.put(kind.name().toLowerCase(Locale.ROOT) + "_states", counts.getOrDefault(kind, 0));
    }
    return facts;
  }
}
