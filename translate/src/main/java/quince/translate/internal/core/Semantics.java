package quince.translate.internal.core;

import java.util.Locale;
import quince.base.internal.Shortcut;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;

/**
 * What strategies and quantified propositions are.
 *
 * @param memory how many memory states each has, or {@link #RECALL}
 * @param uniform whether a strategy without observers sees just what its agent sees
 */
public record Semantics(Reading reading, int memory, boolean uniform, Histories histories) {
  public static final int RECALL = 0;
  public static final Semantics CLASSICAL =
      new Semantics(Reading.CLASSICAL, RECALL, false, Histories.STATES);

  /** That of MCMAS-SLK. */
  public static final Semantics MEMORYLESS_UNIFORM =
      new Semantics(Reading.CLASSICAL, 1, true, Histories.STATES);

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

  /** Whether memory and uniformity leave the formula's verdict as it is. */
  public boolean restrictsNothingIn(Term formula, boolean unfair) {
    boolean chooses = formula.uses(Kind.QUANTIFIER, Kind.CONTEXT_COALITION);
    if (!uniform && hasRecall()) {
      return true;
    }
    return formula.uses(Kind.COALITION)
        ? Shortcut.MEMORYLESS_ATL.applies(
            !uniform
                && !chooses
                && unfair
                && !formula.uses(Kind.PAST)
                && Fragments.isUnstarred(formula))
        : Shortcut.NOTHING_CHOSEN.applies(!chooses);
  }
}
