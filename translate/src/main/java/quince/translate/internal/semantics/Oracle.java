package quince.translate.internal.semantics;

import java.util.BitSet;
import java.util.List;
import quince.logic.internal.Term;
import quince.model.internal.Game;

/** What the translations of the other semantics leave to a model checker. */
public interface Oracle {
  /** Those of the asked states in which a sentence holds under the classical semantics. */
  BitSet holds(Term sentence, Game game, BitSet asked);

  /** The same under the timeline semantics, for goals that each bind every agent. */
  BitSet holdsOnTimeline(BooleanGoals sentence, Game game, BitSet asked);

  /**
   * A game with the same unwinding, whose new label says that the coalition can force the path
   * formula, read from the start of the history. In that formula {@link Memoryful#PRESENT} marks
   * where the history ends.
   */
  Refinement withHistory(Game game, List<String> coalition, Term path, String label);

  /** A game, and for each of its states the one that it refines. */
  record Refinement(Game game, int[] origins) {}
}
