package quince.solver.internal.product;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.TupleNumbering;
import quince.logic.internal.Operator;
import quince.model.internal.Game;
import quince.translate.internal.core.Atom;

/** Knowledge and belief without memory, as operations on sets of states. */
final class Epistemics {
  private Epistemics() {}

  /** Where the operator holds of a formula that holds in {@code truth}. */
  static BitSet holds(Atom.Knowledge knowledge, BitSet truth, Game game, Budget budget) {
    List<int[]> views = knowledge.observers().stream().map(game.observations().views()).toList();
    budget.check();
    int size = game.size();
    BitSet doubts = Bits.difference(Bits.all(size), truth);
    if (knowledge.operator() == Operator.BELIEVES) {
      doubts.andNot(
          game.observations()
              .implausible()
              .getOrDefault(knowledge.observers().get(0), new BitSet()));
    }
    if (knowledge.operator() == Operator.DISTRIBUTED_KNOWLEDGE) {
      views = List.<int[]>of(pooled(views, size));
    } else if (knowledge.operator() == Operator.COMMON_KNOWLEDGE && !views.isEmpty()) {
      views = List.<int[]>of(connected(views, size));
    }
    BitSet known = Bits.all(size);
    for (int[] view : views) {
      IntSet doubtful = new IntOpenHashSet();
      doubts.stream().forEach(state -> doubtful.add(view[state]));
      known.andNot(Bits.where(size, state -> doubtful.contains(view[state])));
    }
    return known;
  }

  /** The view in which states look alike if they do to all. */
  private static int[] pooled(List<int[]> views, int size) {
    int[] pooled = new int[size];
    for (int[] view : views) {
      TupleNumbering pairs = new TupleNumbering();
      Arrays.setAll(pooled, state -> pairs.number(pooled[state], view[state]));
    }
    return pooled;
  }

  /** The view in which states look alike if a chain of look-alikes joins them. */
  private static int[] connected(List<int[]> views, int size) {
    int[] parents = IntStream.range(0, size).toArray();
    for (int[] view : views) {
      Int2IntMap firstBySight = new Int2IntOpenHashMap();
      for (int state = 0; state < size; state++) {
        firstBySight.putIfAbsent(view[state], state);
        int own = root(parents, state);
        parents[own] = root(parents, firstBySight.get(view[state]));
      }
    }
    return IntStream.range(0, size).map(state -> root(parents, state)).toArray();
  }

  private static int root(int[] parents, int state) {
    int node = state;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
