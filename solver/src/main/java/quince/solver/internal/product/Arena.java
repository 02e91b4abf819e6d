package quince.solver.internal.product;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import quince.base.internal.Graph;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom;

/**
 * What the engine sees of a model: the game, or its product with monitors, which has the same
 * unwinding.
 *
 * @param starts where the past is empty, in the order of the game's states
 * @param truth where an atom other than a variable holds
 */
record Arena(
    Graph graph, List<Moves> moves, Game game, BitSet starts, Function<Atom, BitSet> truth) {
  Arena(Game game, BitSet starts, Function<Atom, BitSet> truth) {
    this(game.graph(), game.moves(), game, starts, truth);
  }

  int size() {
    return graph.size();
  }
}
