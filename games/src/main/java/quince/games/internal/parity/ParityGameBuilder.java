package quince.games.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import quince.base.internal.Budget;
import quince.base.internal.Graph;

/** Builds a parity game in any order. A player who cannot move loses. */
public final class ParityGameBuilder {
  /** The priority of a vertex that only passes the play on. No cycle may consist of such. */
  public static final int NEUTRAL = Integer.MAX_VALUE;

  public static final int EVE_WON = 0;
  public static final int ADAM_WON = 1;

  /** The stage in which a builder must be used, since it counts its vertices. */
  public static final Budget.Stage BUILDING =
      new Budget.Stage("building the parity game", "vertices", "game_vertices");

  private final Budget budget;
  private final IntArrayList priorities = new IntArrayList();
  private final BitSet eveOwns = new BitSet();
  private final BitSet canMove = new BitSet();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  public ParityGameBuilder(Budget budget) {
    this.budget = budget;

    addEdge(addAdam(0), EVE_WON);
    addEdge(addEve(1), ADAM_WON);
  }

  public int addEve(int priority) {
    eveOwns.set(priorities.size());
    return addAdam(priority);
  }

  public int addAdam(int priority) {
    priorities.add(priority);
    budget.reached(priorities.size());
    return priorities.size() - 1;
  }

  public void addEdge(int source, int target) {
    sources.add(source);
    targets.add(target);
    canMove.set(source);
  }

  /** The builder is spent afterwards. */
  public ParityGame.Solution solve() {
    return solve(build());
  }

  public ParityGame.Solution solve(ParityGame game) {
    ParityGame.Solution solution = Zielonka.solve(game, budget);
    assert Verifier.flaws(game, solution, budget).isEmpty();
    return solution;
  }

  /** For a caller that walks the game once it is solved. The builder is spent afterwards. */
  public ParityGame build() {
    boolean[] owners = new boolean[priorities.size()];
    for (int vertex = 0; vertex < owners.length; vertex++) {
      owners[vertex] = eveOwns.get(vertex);
      if (!canMove.get(vertex)) {
        addEdge(vertex, owners[vertex] ? ADAM_WON : EVE_WON);
      }
    }
    ParityGame game =
        new ParityGame(Graph.of(owners.length, sources, targets), priorities.toIntArray(), owners);
    for (IntArrayList spent : List.of(sources, targets, priorities)) {
      spent.clear();
      spent.trim();
    }
    return game;
  }
}
