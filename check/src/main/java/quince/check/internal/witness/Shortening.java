package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.check.internal.evidence.Lasso;

/**
 * Makes traces short: first by cutting out detours, and then by trying all shorter plays. Finding a
 * shortest one is NP-hard, so each of the two stops after a fixed amount of work.
 */
final class Shortening {
  private static final Budget.Stage STAGE = new Budget.Stage("shortening the trace", "", "");

  /** How many steps of plays are looked at, for all traces together. */
  private static final int WORK = 200_000;

  /** However many traces there are, each may be looked at so many times over. */
  private static final int LEAST_TRIES = 16;

  private static final Comparator<Lasso> LENGTH =
      Comparator.comparingInt(Lasso::size).thenComparingInt(play -> play.prefix().size());

  private final Graph graph;
  private final Predicate<Lasso> isEvidence;
  private final Budget budget;
  private Lasso best;
  private long work;

  private Shortening(Lasso trace, Graph graph, Predicate<Lasso> isEvidence, Budget budget) {
    best = trace;
    this.graph = graph;
    this.isEvidence = isEvidence;
    this.budget = budget;
  }

  /** Each trace keeps its first state, or moves to one of the {@code otherStarts}. */
  static List<Lasso> of(
      List<Lasso> traces,
      BitSet otherStarts,
      Graph graph,
      Predicate<Lasso> isEvidence,
      Budget budget) {
    UnaryOperator<Lasso> shorten =
        trace ->
            new Shortening(trace, graph, isEvidence, budget)
                .shortest(otherStarts, WORK / traces.size());
    return budget.during(STAGE, () -> traces.stream().map(shorten).toList());
  }

  private Lasso shortest(BitSet otherStarts, long share) {
    work = share + (long) LEAST_TRIES * best.size();
    for (Lasso before = null; before != best; ) {
      before = best;
      cutOnce();
    }
    work = share + LEAST_TRIES;
    int[] starts =
        IntStream.concat(IntStream.of(best.get(0)), otherStarts.stream()).distinct().toArray();
    for (int size = 1; size <= best.size() && work > 0; size++) {
      for (int start : starts) {
        extend(IntArrayList.of(start), size);
      }
    }
    return best;
  }

  /** Takes the first step between two states of the trace that makes it shorter. */
  private void cutOnce() {
    IntList steps = IntArrayList.toList(best.steps());
    int loop = best.prefix().size();
    Int2ObjectMap<IntList> positions = new Int2ObjectOpenHashMap<>();
    for (int position = 0; position < steps.size(); position++) {
      positions.computeIfAbsent(steps.getInt(position), unused -> new IntArrayList()).add(position);
    }
    for (int from = 0; from < steps.size(); from++) {
      for (int next : graph.successors(steps.getInt(from))) {
        for (int to : positions.getOrDefault(next, IntList.of())) {
          if (work <= 0 || (to != from + 1 && improves(cut(steps, loop, from, to)))) {
            return;
          }
        }
      }
    }
  }

  /** The play that goes from one position straight to another, back or ahead. */
  private static Lasso cut(IntList steps, int loop, int from, int to) {
    IntList kept = new IntArrayList(steps.subList(0, from + 1));
    if (to <= from) {
      return Lasso.shortest(kept, to);
    }
    kept.addAll(steps.subList(to, steps.size()));
    if (from < loop && loop < to) {
      kept.addAll(steps.subList(loop, to));
      return Lasso.shortest(kept, from + 1);
    }
    return Lasso.shortest(kept, from < loop ? loop - (to - from - 1) : loop);
  }

  /** Tries the plays of this size that begin with these steps. */
  private void extend(IntArrayList steps, int size) {
    if (work-- <= 0) {
      return;
    }
    budget.tick();
    for (int next : graph.successors(steps.topInt())) {
      if (steps.size() < size) {
        steps.push(next);
        extend(steps, size);
        steps.popInt();
      } else {
        work--;
        for (int loop = 0; loop < size; loop++) {
          if (steps.getInt(loop) == next) {
            improves(Lasso.shortest(steps.clone(), loop));
          }
        }
      }
    }
  }

  private boolean improves(Lasso play) {
    budget.tick();
    work -= play.size();
    boolean better = LENGTH.compare(play, best) < 0 && isEvidence.test(play);
    best = better ? play : best;
    return better;
  }
}
