package quince.check.internal.product;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.TupleNumbering;
import quince.check.internal.evidence.Lasso;
import quince.translate.internal.core.Core;

/**
 * Decides state formulas along plays. A <em>place</em> is a state with what the formulas remember
 * of the history that reached it.
 */
public final class HistoryLabels {
  private final Workspace workspace;
  private final IntUnaryOperator shown;
  private final Int2IntMap starts = new Int2IntOpenHashMap();

  /** Plays are given in the states that {@code origins} has for those of the engine's game. */
  public HistoryLabels(List<Core> sentences, BitSet initial, int[] origins, ListedEngine engine) {
    workspace = engine.workspace(sentences, initial);
    Arena arena = workspace.arena;
    shown = place -> origins[arena.origin().applyAsInt(place)];
    arena.starts().stream().forEach(place -> starts.put(shown.applyAsInt(place), place));
  }

  public int size() {
    return workspace.arena.size();
  }

  public BitSet starts() {
    return workspace.arena.starts();
  }

  /** The places of a play that starts in one of the initial states. */
  public Lasso places(Lasso play) {
    TupleNumbering pairs = new TupleNumbering();
    IntUnaryOperator next =
        pair -> {
          workspace.budget.tick();
          int position = play.after(pairs.get(pair, 0));
          return pairs.number(position, successor(pairs.get(pair, 1), play.get(position)));
        };
    return Lasso.follow(pairs.number(0, starts.get(play.get(0))), next, pair -> pairs.get(pair, 1));
  }

  private int successor(int place, int state) {
    IntStream successors = Arrays.stream(workspace.arena.graph().successors(place));
    return successors.filter(next -> shown.applyAsInt(next) == state).findFirst().orElseThrow();
  }

  /** Those of the places in which the sentence holds. */
  public BitSet holds(Core sentence, BitSet places) {
    return workspace.labeller.holds(sentence, places);
  }
}
