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
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Assumption;
import quince.model.internal.json.PartialModelReader;
import quince.sat.internal.question.Restrictions;

/** The options that say which models a question of satisfiability is about. */
final class RestrictionOptions {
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
  private int mostStates = Restrictions.UNBOUNDED;

  @Option(
      names = "--max-actions",
      paramLabel = "N",
      description = "Only models in which each agent has at most N actions count.")
  private int mostActions = Restrictions.UNBOUNDED;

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

  Restrictions read(Restrictions.Wanted model, LimitOptions limits, Terminal terminal) {
    if (mostStates < 1 || mostActions < 1) {
      throw InputException.malformed("--max-states and --max-actions must be above 0");
    }
    if (agents != null && partialModel != null) {
      throw InputException.malformed(
          "--agents does not go with --complete, whose model names the agents");
    }
    if (mostStates == Restrictions.UNBOUNDED
        && (partialModel != null || mostActions != Restrictions.UNBOUNDED)) {
      terminal.warn(
          "without --max-states, states are added until there is a model, which may be never");
    }
    Source partial = partialModel == null ? null : TextFiles.read(partialModel, terminal::warning);
    return new Restrictions(
        agents == null
            ? null
            : agents.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList(),
        mostStates,
        mostActions,
        assumed.stream().map(RestrictionOptions::assumption).collect(Collectors.toSet()),
        partial == null ? null : PartialModelReader.read(partial, limits.budget(terminal)),
        model,
        core);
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
