package quince.games.internal.counter;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import quince.base.internal.Budget;
import quince.base.internal.TupleNumbering;
import quince.games.internal.parity.ParityGameBuilder;

/**
 * A parity game with one counter. At a vertex Eve picks an option, and then Adam one of its steps.
 *
 * @param atZero each vertex's options while the counter is zero, where it stays if lowered
 * @param above those while it is not
 */
public record CounterGame(List<List<List<Step>>> atZero, List<List<List<Step>>> above) {

  /** The change is -1, 0 or 1. */
  public record Step(int target, int priority, int change) {}

  public boolean winsExactly(int[] roots, Budget budget) {
    return budget.during(Summaries.STAGE, () -> new Summaries(this, budget).eveWins(roots));
  }

  /** The game that one player loses when the counter passes the cap. A win despite that is real. */
  public boolean winsCapped(int[] roots, int cap, boolean overflowIsEves, Budget budget) {
    int overflow = overflowIsEves ? ParityGameBuilder.EVE_WON : ParityGameBuilder.ADAM_WON;
    return budget.during(
        ParityGameBuilder.BUILDING,
        () -> winsCapped(roots, cap, overflow, new ParityGameBuilder(budget)));
  }

  private boolean winsCapped(int[] roots, int cap, int overflow, ParityGameBuilder game) {
    TupleNumbering positions = new TupleNumbering();
    IntArrayList vertices = new IntArrayList();
    ToIntFunction<int[]> vertex =
        key -> {
          int position = positions.number(key);
          if (position == vertices.size()) {
            vertices.add(game.addEve(key[2]));
          }
          return vertices.getInt(position);
        };
    int[] starts =
        Arrays.stream(roots).map(root -> vertex.applyAsInt(new int[] {root, 0, 0})).toArray();
    for (int position = 0; position < positions.size(); position++) {
      int value = positions.get(position, 1);
      for (List<Step> option : (value == 0 ? atZero : above).get(positions.get(position, 0))) {
        int answer = game.addAdam(ParityGameBuilder.NEUTRAL);
        game.addEdge(vertices.getInt(position), answer);
        for (Step step : option) {
          int next = Math.max(0, value + step.change());
          int[] key = {step.target(), next, step.priority()};
          game.addEdge(answer, next <= cap ? vertex.applyAsInt(key) : overflow);
        }
      }
    }
    boolean[] eveWins = game.solve().eveWins();
    return Arrays.stream(starts).allMatch(start -> eveWins[start]);
  }
}
