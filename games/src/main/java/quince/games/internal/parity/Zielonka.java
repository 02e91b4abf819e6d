package quince.games.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Priorities;
import quince.base.internal.StrongComponents;
import quince.games.internal.parity.ParityGame.Solution;

/**
 * Solves parity games (Zielonka, "Infinite Games on Finitely Coloured Graphs with Applications to
 * Automata on Infinite Trees"), splitting every subgame into its components. Subgames are marks on
 * the vertices, never copies. It recurses once for each alternation of priorities within a
 * component, and never along a path.
 */
public sealed class Zielonka permits Portfolio {
  static final Budget.Stage STAGE = new Budget.Stage("solving the parity game", "vertices", "");

  final Graph graph;
  private final Graph predecessors;
  final int[] priorities;
  final boolean[] eveOwns;
  final Budget budget;
  final StrongComponents components;
  private final boolean[] eveWins;
  private final int[] strategy;

  /** The depth of the innermost subgame in which the vertex is still open. */
  private final int[] depths;

  /** A vertex's moves that stay open; valid while its stamp is that of the attractor. */
  private final int[] exits;

  private final int[] stamps;
  private final boolean[] queued;
  private final IntArrayList queue = new IntArrayList();
  private int lastStamp;

  Zielonka(ParityGame game, Budget budget) {
    graph = game.graph();
    predecessors = graph.reversed();
    priorities = game.priorities();
    eveOwns = game.eveOwns();
    this.budget = budget;
    components = new StrongComponents(graph, budget);
    eveWins = new boolean[game.size()];
    strategy = new int[game.size()];
    depths = new int[game.size()];
    exits = new int[game.size()];
    stamps = new int[game.size()];
    queued = new boolean[game.size()];
  }

  public static Solution solve(ParityGame game, Budget budget) {
    return budget.during(STAGE, () -> new Zielonka(game, budget).solveAll());
  }

  Solution solveAll() {
    budget.reached(graph.size());
    attract(0, ++lastStamp);
    solve(stillOpen(graph.vertices(), 0), 0);
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      if (eveWins[vertex] != eveOwns[vertex]) {
        strategy[vertex] = -1;
      }
    }
    return new Solution(eveWins, strategy);
  }

  /** Decides these vertices, which are those open at this depth. */
  private void solve(int[] vertices, int depth) {
    int stamp = ++lastStamp;
    List<int[]> todo = new ArrayList<>();
    schedule(vertices, todo);
    while (!todo.isEmpty()) {
      int[] component = todo.remove(todo.size() - 1);
      int[] open = stillOpen(component, depth);
      if (open.length == component.length) {
        decideSome(component, depth);
        attract(depth, stamp);
        open = stillOpen(component, depth);
      }
      schedule(open, todo);
    }
  }

  /** Stacks the components so that one with no way out is on top. */
  private void schedule(int[] vertices, List<int[]> todo) {
    if (vertices.length > 0) {
      List<int[]> found = components.of(vertices, edge -> true);
      Collections.reverse(found);
      todo.addAll(found);
    }
  }

  private int[] stillOpen(int[] vertices, int depth) {
    int count = 0;
    for (int vertex : vertices) {
      count += depths[vertex] >= depth ? 1 : 0;
    }
    if (count == vertices.length) {
      return vertices;
    }
    int[] open = new int[count];
    for (int i = vertices.length - 1; count > 0; i--) {
      if (depths[vertices[i]] >= depth) {
        open[--count] = vertices[i];
      }
    }
    return open;
  }

  /** Queues a part of the component that one player surely wins: the opponent's, or else all. */
  void decideSome(int[] component, int depth) {
    int[] leastByParity = {Integer.MAX_VALUE, Integer.MAX_VALUE};
    for (int vertex : component) {
      int parity = priorities[vertex] & 1;
      leastByParity[parity] = Math.min(leastByParity[parity], priorities[vertex]);
      depths[vertex] = depth + 1;
    }
    boolean eve = leastByParity[0] < leastByParity[1];
    int bound = Math.max(leastByParity[0], leastByParity[1]);
    for (int vertex : component) {
      if (Priorities.isAccepting(priorities[vertex]) == eve && priorities[vertex] <= bound) {
        enqueue(vertex, eve, openSuccessor(vertex, depth + 1));
      }
    }
    attract(depth + 1, ++lastStamp);
    solve(stillOpen(component, depth + 1), depth + 1);
    boolean contested = false;
    for (int vertex : component) {
      contested |= eveWins[vertex] != eve;
    }
    for (int vertex : component) {
      if (!contested || eveWins[vertex] != eve) {
        enqueue(vertex, eveWins[vertex], strategy[vertex]);
      }
    }
  }

  private int openSuccessor(int vertex, int depth) {
    int edge = graph.firstEdge(vertex);
    while (depths[graph.target(edge)] < depth) {
      edge++;
    }
    return graph.target(edge);
  }

  /** Records a win. Its attractor is taken before anything else is decided. */
  void enqueue(int vertex, boolean eve, int move) {
    eveWins[vertex] = eve;
    strategy[vertex] = move;
    queued[vertex] = true;
    queue.add(vertex);
  }

  /** Closes the queued vertices at this depth, with all that their winners can force into them. */
  private void attract(int depth, int stamp) {
    for (int i = 0; i < queue.size(); i++) {
      budget.tick();
      int won = queue.getInt(i);
      for (int edge = predecessors.firstEdge(won); edge < predecessors.endEdge(won); edge++) {
        int vertex = predecessors.target(edge);
        if (depths[vertex] >= depth
            && !queued[vertex]
            && (eveOwns[vertex] == eveWins[won] || losesLastExit(vertex, depth, stamp))) {
          enqueue(vertex, eveWins[won], won);
        }
      }
      depths[won] = depth - 1;
      queued[won] = false;
    }
    queue.clear();
  }

  private boolean losesLastExit(int vertex, int depth, int stamp) {
    if (stamps[vertex] != stamp) {
      stamps[vertex] = stamp;
      exits[vertex] = 0;
      for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
        exits[vertex] += depths[graph.target(edge)] >= depth ? 1 : 0;
      }
    }
    return --exits[vertex] == 0;
  }
}
