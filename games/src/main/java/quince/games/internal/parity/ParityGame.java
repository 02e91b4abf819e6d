package quince.games.internal.parity;

import quince.base.internal.Graph;

/**
 * A parity game in flat arrays. Eve wins a play when the least priority seen infinitely often is
 * even; see {@link Priorities}. Every vertex has a successor.
 */
public record ParityGame(Graph graph, int[] priorities, boolean[] eveOwns) {
  /** Who won each vertex, and for each vertex that its owner won, the successor to move to. */
  public record Solution(boolean[] eveWins, int[] strategy) {}

  public int size() {
    return graph.size();
  }
}
