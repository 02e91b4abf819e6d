package quince.games.internal.parity;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Priorities;
import quince.base.internal.Shortcut;

/**
 * Takes {@link Zielonka}'s outer loop, which decides components bottom up and attracts after each,
 * and hands the components to other algorithms. Cycles that one player both controls and wins,
 * self-loops among them, are decided before anything else.
 */
final class Portfolio extends Zielonka {
  /** Copying a smaller component costs more than solving it in place. */
  private static final int SMALL = 4;

  private static final int FIRST_ALLOWANCE = 64;

  /** A later allowance could overflow, and is as good as none. */
  private static final int LAST_TURN = 50;

  private final Algorithm algorithm;
  private final int[] numbers;
  private final boolean ownCyclesFirst = Shortcut.OWN_CYCLES.applies(true);

  /** How many turns have ended unfinished, for the component that each vertex was last in. */
  private final byte[] turns;

  Portfolio(ParityGame game, Algorithm algorithm, Budget budget) {
    super(game, budget);
    this.algorithm = algorithm;
    numbers = new int[game.size()];
    turns = new byte[game.size()];
    Arrays.fill(numbers, -1);
    if (ownCyclesFirst) {
      decideOwnCycles(true);
      decideOwnCycles(false);
    }
  }

  private void decideOwnCycles(boolean eve) {
    IntPredicate own =
        vertex -> eveOwns[vertex] == eve && Priorities.isAccepting(priorities[vertex]) == eve;
    for (int[] cycles :
        components.cyclic(Bits.toArray(Bits.where(graph.size(), own)), edge -> true)) {
      Arrays.stream(cycles).forEach(vertex -> numbers[vertex] = 0);
      for (int vertex : cycles) {
        IntStream inside =
            Arrays.stream(graph.successors(vertex)).filter(next -> numbers[next] == 0);
        enqueue(vertex, eve, inside.findFirst().orElseThrow());
      }
      Arrays.stream(cycles).forEach(vertex -> numbers[vertex] = -1);
    }
  }

  @Override
  void decideSome(int[] component, int depth) {
    boolean handsOver = algorithm != Algorithm.ZIELONKA && ownCyclesFirst && depth == 0;
    if (!handsOver || component.length <= SMALL) {
      super.decideSome(component, depth);
      return;
    }
    int[] sorted = byPriority(component);
    ParityGame part = copy(sorted);
    int turn = turns[sorted[0]];
    boolean inTurns = algorithm == Algorithm.AUTO;
    long doubled = ((long) FIRST_ALLOWANCE * part.graph().edgeCount()) << (turn / 2);
    long allowance = inTurns && turn < LAST_TURN ? doubled : Long.MAX_VALUE;
    boolean tangles = inTurns ? turn % 2 == 0 : algorithm == Algorithm.TANGLES;
    Regions solver =
        tangles
            ? new TangleLearning(part, allowance, budget)
            : new PriorityPromotion(part, allowance, budget);
    solver.solve();
    for (int vertex = 0; vertex < sorted.length; vertex++) {
      turns[sorted[vertex]] = (byte) (turn + 1);
      if (solver.isDecided(vertex)) {
        int move = solver.strategy[vertex];
        enqueue(sorted[vertex], solver.eveWins[vertex], move < 0 ? -1 : sorted[move]);
      }
    }
  }

  private int[] byPriority(int[] vertices) {
    long[] keys = new long[vertices.length];
    Arrays.setAll(keys, i -> (long) priorities[vertices[i]] << 32 | vertices[i]);
    LongArrays.radixSort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** The self-loops that are left lose for their owners, and are dropped. */
  private ParityGame copy(int[] vertices) {
    for (int i = 0; i < vertices.length; i++) {
      numbers[vertices[i]] = i;
    }
    Graph.Builder edges = new Graph.Builder();
    int[] ownPriorities = new int[vertices.length];
    boolean[] owners = new boolean[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      ownPriorities[i] = priorities[vertices[i]];
      owners[i] = eveOwns[vertices[i]];
      for (int edge = graph.firstEdge(vertices[i]); edge < graph.endEdge(vertices[i]); edge++) {
        int target = numbers[graph.target(edge)];
        if (target >= 0 && target != i) {
          edges.addEdge(target);
        }
      }
      edges.endVertex();
    }
    for (int vertex : vertices) {
      numbers[vertex] = -1;
    }
    return new ParityGame(edges.build(), ownPriorities, owners);
  }
}
