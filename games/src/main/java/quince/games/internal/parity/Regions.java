package quince.games.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Priorities;

/**
 * What tangle learning and priority promotion share. They work on a game whose vertices are sorted
 * by priority, and cut it into regions: attractors to the first vertices that are still free. Both
 * stop when their allowance of work is spent, and what they have decided by then is right.
 */
abstract class Regions {
  /** Regions are numbered from 0, the most significant first. */
  static final int FREE = Integer.MAX_VALUE;

  static final int DECIDED = -1;

  final Graph graph;
  final Graph predecessors;
  final int[] priorities;
  final boolean[] eveOwns;
  final Budget budget;
  final boolean[] eveWins;
  final int[] strategy;
  final int[] regions;

  /** The vertices of all regions, in order. Its end is also the attractor's queue. */
  final IntArrayList members = new IntArrayList();

  /** For each vertex, an edge that led to a free vertex when last seen. */
  private final int[] escapes;

  long allowance;

  Regions(ParityGame game, long allowance, Budget budget) {
    graph = game.graph();
    predecessors = graph.reversed();
    priorities = game.priorities();
    eveOwns = game.eveOwns();
    this.allowance = allowance;
    this.budget = budget;
    eveWins = new boolean[game.size()];
    strategy = new int[game.size()];
    regions = new int[game.size()];
    Arrays.fill(regions, FREE);
    escapes = new int[game.size()];
    Arrays.setAll(escapes, graph::firstEdge);
  }

  abstract void solve();

  boolean isDecided(int vertex) {
    return regions[vertex] == DECIDED;
  }

  /** The first free vertex from this one on, or the number of vertices. */
  int firstFree(int from) {
    int vertex = from;
    while (vertex < regions.length && regions[vertex] != FREE) {
      vertex++;
    }
    allowance -= (vertex - from) / 8;
    return vertex;
  }

  /** Starts a region with the free vertices from {@code top} until one has the other parity. */
  void addHeads(int top, int region) {
    boolean eve = Priorities.isAccepting(priorities[top]);
    for (int vertex = top;
        vertex < regions.length && Priorities.isAccepting(priorities[vertex]) == eve;
        vertex = firstFree(vertex + 1)) {
      add(vertex, region, -1);
    }
  }

  void add(int vertex, int region, int move) {
    regions[vertex] = region;
    strategy[vertex] = move;
    members.add(vertex);
  }

  /** Adds the free vertices that the player can force to the region's members from this one on. */
  void attract(int from, int region, boolean eve) {
    for (int i = from; i < members.size(); i++) {
      int target = members.getInt(i);
      budget.tick();
      allowance -= 1 + predecessors.degree(target);
      for (int edge = predecessors.firstEdge(target); edge < predecessors.endEdge(target); edge++) {
        int vertex = predecessors.target(edge);
        if (regions[vertex] == FREE) {
          if (eveOwns[vertex] == eve || !canEscape(vertex)) {
            add(vertex, region, target);
          }
        } else if (regions[vertex] == region && strategy[vertex] < 0) {
          strategy[vertex] = target;
        }
      }
      attracted(target, region, eve);
    }
  }

  /** Called for each new member, for whatever else it attracts. */
  void attracted(int vertex, int region, boolean eve) {}

  boolean canEscape(int vertex) {
    int edge = escapes[vertex];
    for (int tries = graph.degree(vertex); tries > 0; tries--) {
      if (regions[graph.target(edge)] == FREE) {
        escapes[vertex] = edge;
        return true;
      }
      edge = edge + 1 == graph.endEdge(vertex) ? graph.firstEdge(vertex) : edge + 1;
    }
    return false;
  }

  /** Whether the play can go on from this head to a free vertex, against the player's will. */
  boolean leaks(int head, boolean eve) {
    return eveOwns[head] == eve ? strategy[head] < 0 : canEscape(head);
  }

  /** Frees the members from this one on. */
  void free(int from) {
    for (int i = from; i < members.size(); i++) {
      regions[members.getInt(i)] = FREE;
    }
    members.size(from);
  }

  /** Decides a dominion, whose strategy is set, and its attractor. No region may exist. */
  void decide(IntList dominion, boolean eve) {
    dominion.forEach(vertex -> add(vertex, 0, strategy[vertex]));
    attract(0, 0, eve);
    for (int i = 0; i < members.size(); i++) {
      regions[members.getInt(i)] = DECIDED;
      eveWins[members.getInt(i)] = eve;
    }
    members.clear();
  }
}
