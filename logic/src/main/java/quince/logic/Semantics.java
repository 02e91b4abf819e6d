package quince.logic;

import java.util.Locale;
import quince.base.InputException;

/**
 * What strategies and quantified propositions are.
 *
 * @param memory how many memory states each has, or {@link #RECALL}
 * @param uniform whether a strategy without observers sees just what its agent sees
 */
public record Semantics(Reading reading, int memory, boolean uniform, Histories histories) {
  /** As the memory: strategies may depend on the whole history. */
  public static final int RECALL = 0;

  /** Perfect recall of the states, and perfect information. */
  public static final Semantics CLASSICAL =
      new Semantics(Reading.CLASSICAL, RECALL, false, Histories.STATES);

  /** How quantifiers and bindings are read; see docs/semantics.md. */
  public enum Reading {
    CLASSICAL,
    MEMORYFUL,
    FLOATING,
    ELEMENTARY,
    TIMELINE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a history consists of. */
  public enum Histories {
    STATES,
    ACTIONS
  }

  /** Refuses a negative memory. */
  public Semantics {
    if (memory < 0) {
      throw InputException.malformed("the memory cannot be negative");
    }
  }

  public boolean hasRecall() {
    return memory == RECALL;
  }

  public Semantics with(Reading other) {
    return new Semantics(other, memory, uniform, histories);
  }

  public Semantics with(Histories other) {
    return new Semantics(reading, memory, uniform, other);
  }

  public Semantics withMemory(int other) {
    return new Semantics(reading, other, uniform, histories);
  }

  public Semantics withUniform(boolean other) {
    return new Semantics(reading, memory, other, histories);
  }
}
