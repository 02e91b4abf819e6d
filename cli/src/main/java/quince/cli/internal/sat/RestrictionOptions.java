package quince.cli.internal.sat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Assumption;
import quince.solver.Checker;

/** The options that say which models a question of satisfiability is about. */
final class RestrictionOptions {
  private static final int UNBOUNDED = Integer.MAX_VALUE;

  @Option(
      names = "--agents",
      paramLabel = "NAME",
      split = ",",
      description = "All the agents; by default those that the formula names.")
  private @Nullable List<String> agents;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Only models with at most N states count.")
  private int mostStates = UNBOUNDED;

  @Option(
      names = "--max-actions",
      paramLabel = "N",
      description = "Only models in which each agent has at most N actions count.")
  private int mostActions = UNBOUNDED;

  @Option(
      names = "--complete",
      paramLabel = "FILE",
      description = "Only completions of this partial JSON model count.")
  private @Nullable Path partialModel;

  @Option(
      names = "--assume",
      paramLabel = "NAME",
      split = ",",
      description =
          "Conditions on knowledge: sync, uis, iis, no-forgetting, no-learning, anywhere.")
  private List<String> assumed = new ArrayList<>();

  @Option(
      names = "--core",
      description =
          "For a conjunction without a model, show a least set of conjuncts that conflict.")
  private boolean core;

  Checker applyTo(Checker plain, Terminal terminal) {
    Checker checker =
        (core ? plain.withCores() : plain)
            .withBounds(mostStates, mostActions)
            .withAssumptions(
                assumed.stream().map(RestrictionOptions::assumption).collect(Collectors.toSet()));
    checker =
        agents == null
            ? checker
            : checker.withAgents(
                agents.stream()
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList());
    checker = partialModel == null ? checker : checker.withPartialModel(partialModel);
    if (mostStates == UNBOUNDED && (partialModel != null || mostActions != UNBOUNDED)) {
      terminal.warn(
          "without --max-states, states are added until there is a model, which may be never");
    }
    return checker;
  }

  private static Assumption assumption(String name) {
    List<String> known = Arrays.stream(Assumption.values()).map(Assumption::toString).toList();
    return Arrays.stream(Assumption.values())
        .filter(value -> value.toString().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.malformed(
                    "--assume: unknown condition "
                        + Names.quote(name)
                        + "; the known ones are "
                        + String.join(", ", known)));
  }
}
