package quince.check.internal.bounded;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;

/** The game that formulas are grounded on. Parts of it may be literals still to be chosen. */
public interface Frame {
  Moves moves(int state);

  /** The state that machines read. */
  int origin(int state);

  /** The gate of a sentence that the frame answers for. It must answer for every literal. */
  Optional<Gate> given(Core sentence, int state, Grounding grounding);

  /**
   * Goes on from the state that a leaf of the rules stands for; {@code some} is as in {@link
   * Gate#when}.
   */
  Gate after(int state, int index, boolean some, IntFunction<Gate> onward);

  /** The states that may follow, each with the literal that says that it does. */
  Int2IntMap successors(int state);

  /** The states that a machine for the variable is sure not to tell apart. */
  IntUnaryOperator view(Variable variable);

  /** Says that the machine treats look-alike states alike, or else that it does not. */
  Gate uniform(Machine machine, boolean positive);

  /** The frame that the solver's last model makes of this one. */
  Frame fixed();
}
