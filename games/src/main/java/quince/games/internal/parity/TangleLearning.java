package quince.games.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import quince.base.internal.Budget;
import quince.base.internal.Priorities;
import quince.base.internal.StrongComponents;

/**
 * Tangle learning (van Dijk, "Attracting Tangles to Solve Parity Games"). A tangle is a strongly
 * connected set in which one player wins every cycle, so the other must leave it, and it can be
 * attracted as a whole. Unlike in the paper's simplest form, tangles are taken from the closed part
 * of every region, not just from closed regions, which learns many in each pass.
 */
final class TangleLearning extends Regions {
  private record Tangle(boolean eve, int[] vertices, int[] moves, int[] exits) {}

  private final StrongComponents components;

  /** For each vertex, the tangles that can be left for it. */
  private final List<List<Tangle>> entering;

  private final boolean[] marked;
  private final boolean[] played;
  private final IntArrayList leaking = new IntArrayList();
  private final IntArrayList eveDominions = new IntArrayList();
  private final IntArrayList adamDominions = new IntArrayList();

  TangleLearning(ParityGame game, long allowance, Budget budget) {
    super(game, allowance, budget);
    components = new StrongComponents(graph, budget);
    entering = new ArrayList<>(Collections.nCopies(game.size(), List.of()));
    marked = new boolean[game.size()];
    played = new boolean[graph.edgeCount()];
  }

  @Override
  void solve() {
    while (firstFree(0) < regions.length && allowance > 0) {
      int region = 0;
      for (int top = firstFree(0); top < regions.length; top = firstFree(top), region++) {
        int start = members.size();
        boolean eve = Priorities.isAccepting(priorities[top]);
        addHeads(top, region);
        int headsEnd = members.size();
        attract(start, region, eve);
        learn(closedPart(start, headsEnd, region, eve), eve);
      }
      free(0);
      decide(eveDominions, true);
      decide(adamDominions, false);
      eveDominions.clear();
      adamDominions.clear();
    }
  }

  @Override
  void attracted(int vertex, int region, boolean eve) {
    List<Tangle> tangles = entering.get(vertex);
    for (int t = tangles.size() - 1; t >= 0; t--) {
      Tangle tangle = tangles.get(t);
      allowance--;
      if (tangle.eve() != eve || hasFree(tangle.exits())) {
        continue;
      }
      int highest = FREE;
      for (int member : tangle.vertices()) {
        highest = Math.min(highest, regions[member]);
      }
      allowance -= tangle.vertices().length;
      if (highest == DECIDED) {
        tangles.remove(t);
      }
      for (int i = 0; highest >= region && i < tangle.vertices().length; i++) {
        if (regions[tangle.vertices()[i]] == FREE) {
          add(tangle.vertices()[i], region, tangle.moves()[i]);
        }
      }
    }
  }

  private boolean hasFree(int[] vertices) {
    for (int vertex : vertices) {
      if (regions[vertex] == FREE) {
        return true;
      }
    }
    return false;
  }

  /** The members from which no play by the region's strategy reaches a free vertex. */
  private int[] closedPart(int start, int headsEnd, int region, boolean eve) {
    leaking.clear();
    for (int i = start; i < headsEnd; i++) {
      if (leaks(members.getInt(i), eve)) {
        leaking.add(members.getInt(i));
      }
    }
    if (leaking.size() == headsEnd - start) {
      return new int[0]; // A new tangle holds a head.
    }
    leaking.forEach(vertex -> marked[vertex] = true);
    for (int i = 0; i < leaking.size(); i++) {
      int target = leaking.getInt(i);
      for (int edge = predecessors.firstEdge(target); edge < predecessors.endEdge(target); edge++) {
        int vertex = predecessors.target(edge);
        if (regions[vertex] == region
            && !marked[vertex]
            && (eveOwns[vertex] != eve || strategy[vertex] == target)) {
          marked[vertex] = true;
          leaking.add(vertex);
        }
      }
    }
    IntArrayList closed = new IntArrayList();
    for (int i = start; i < members.size(); i++) {
      int vertex = members.getInt(i);
      if (!marked[vertex]) {
        closed.add(vertex);
      }
      marked[vertex] = false;
    }
    return closed.toIntArray();
  }

  /** The new tangles are the bottom components of the closed part, under the region's strategy. */
  private void learn(int[] closed, boolean eve) {
    for (int vertex : closed) {
      for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
        played[edge] = eveOwns[vertex] != eve || graph.target(edge) == strategy[vertex];
      }
    }
    for (int[] component :
        closed.length == 0 ? List.<int[]>of() : components.cyclic(closed, edge -> played[edge])) {
      int[] exits = exits(component);
      if (exits.length == 0) {
        (eve ? eveDominions : adamDominions).addAll(IntList.of(component));
      } else if (Arrays.stream(exits).noneMatch(exit -> regions[exit] == regions[component[0]])) {
        int[] moves = Arrays.stream(component).map(vertex -> strategy[vertex]).toArray();
        Tangle tangle = new Tangle(eve, component, moves, exits);
        for (int exit : exits) {
          if (entering.get(exit).isEmpty()) {
            entering.set(exit, new ArrayList<>(1));
          }
          entering.get(exit).add(tangle);
        }
      }
    }
  }

  private int[] exits(int[] component) {
    IntArrayList exits = new IntArrayList();
    Arrays.stream(component).forEach(vertex -> marked[vertex] = true);
    for (int vertex : component) {
      for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
        int target = graph.target(edge);
        if (played[edge] && !marked[target] && !isDecided(target)) {
          marked[target] = true;
          exits.add(target);
        }
      }
    }
    Arrays.stream(component).forEach(vertex -> marked[vertex] = false);
    exits.forEach(vertex -> marked[vertex] = false);
    return exits.toIntArray();
  }
}
