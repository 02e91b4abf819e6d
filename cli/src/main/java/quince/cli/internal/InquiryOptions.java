package quince.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.logic.Assumption;
import quince.model.internal.json.SketchReader;
import quince.sat.internal.question.Inquiry;

/** The options that say which models a question of satisfiability is about. */
final class InquiryOptions {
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
  private int mostStates = Inquiry.UNBOUNDED;

  @Option(
      names = "--max-actions",
      paramLabel = "N",
      description = "Only models in which each agent has at most N actions count.")
  private int mostActions = Inquiry.UNBOUNDED;

  @Option(
      names = "--complete",
      paramLabel = "FILE",
      description = "Only completions of this partial JSON model count.")
  private @Nullable Path sketch;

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

  Inquiry read(Inquiry.Wanted model, LimitOptions limits, Terminal terminal) {
    if (mostStates < 1 || mostActions < 1) {
      throw InputException.malformed("--max-states and --max-actions must be above 0");
    }
    if (agents != null && sketch != null) {
      throw InputException.malformed(
          "--agents does not go with --complete, whose model names the agents");
    }
    if (mostStates == Inquiry.UNBOUNDED && (sketch != null || mostActions != Inquiry.UNBOUNDED)) {
      terminal.warning(
          "without --max-states, states are added until there is a model, which may be never");
    }
    Source partial = sketch == null ? null : TextFiles.read(sketch, terminal::warning);
    return new Inquiry(
        agents == null
            ? null
            : agents.stream()
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList(),
        mostStates,
        mostActions,
        assumed.stream().map(Assumption::named).collect(Collectors.toSet()),
        partial == null ? null : SketchReader.read(partial, limits.budget(terminal)),
        model,
        core);
  }
}
