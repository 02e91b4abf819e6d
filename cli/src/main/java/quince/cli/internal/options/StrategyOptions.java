package quince.cli.internal.options;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.logic.Semantics;

/** The options that say what strategies remember and see. */
public final class StrategyOptions {
  private static final int MOST_MEMORY = 1000;

  /** What strategies and quantified propositions depend on. */
  public enum Strategies {
    RECALL,
    MEMORYLESS
  }

  @Option(
      names = "--strategies",
      paramLabel = "recall|memoryless",
      description =
          "Whether strategies and quantified propositions depend on the history (default) or the state.")
  private @Nullable Strategies strategies;

  @Option(
      names = "--memory",
      paramLabel = "K",
      description = "They are machines with K memory states.")
  private @Nullable Integer memory;

  @Option(
      names = "--uniform",
      description = "A strategy without observers sees only what its agent sees.")
  private boolean uniform;

  @Option(
      names = "--semantics",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Semantics.Reading reading = Semantics.Reading.CLASSICAL;

  public Semantics semantics() {
    if (memory != null && (memory < 1 || memory > MOST_MEMORY)) {
      throw InputException.malformed("--memory must be from 1 to " + MOST_MEMORY);
    }
    if (memory != null && strategies != null && (strategies == Strategies.RECALL || memory > 1)) {
      throw InputException.malformed(
          "--memory "
              + memory
              + " contradicts --strategies "
              + strategies.name().toLowerCase(Locale.ROOT));
    }
    int states =
        memory != null ? memory : strategies == Strategies.MEMORYLESS ? 1 : Semantics.RECALL;
    return Semantics.CLASSICAL.with(reading).withMemory(states).withUniform(uniform);
  }
}
