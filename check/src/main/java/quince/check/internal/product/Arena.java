package quince.check.internal.product;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Atom.Variable;

/**
 * What the engine sees of a model: the game, or its product with monitors, which has the same
 * unwinding.
 *
 * @param starts where the past is empty, in the order of the game's states
 * @param truth where an atom other than a variable holds; the answer is right at least in the
 *     states asked
 * @param origin the game's state behind each of these
 */
public record Arena(
    Graph graph,
    List<Moves> moves,
    Game game,
    BitSet starts,
    BiFunction<Atom, BitSet, BitSet> truth,
    IntUnaryOperator origin) {

  public int size() {
    return graph.size();
  }

  /** For each state, a number that it shares with those that look alike to the variable. */
  IntUnaryOperator directions(Variable variable) {
    if (variable.sight() == null) {
      return state -> state;
    }
    int[] view = game.view(variable.sight());
    return state -> view[origin.applyAsInt(state)];
  }

  /** Those of the given states of the game whose start is in the set. */
  public BitSet startsIn(BitSet states) {
    return Bits.of(Bits.intersection(starts, states).stream().map(origin).toArray());
  }

  /** The truth on states that each have an origin here. */
  static BiFunction<Atom, BitSet, BitSet> pulledBack(
      BiFunction<Atom, BitSet, BitSet> truth, IntUnaryOperator origin) {
    return (atom, asked) -> {
      BitSet holding = truth.apply(atom, Bits.of(asked.stream().map(origin).toArray()));
      return Bits.of(
          asked.stream().filter(state -> holding.get(origin.applyAsInt(state))).toArray());
    };
  }
}
