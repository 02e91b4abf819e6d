package quince.base.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Orders variables so that each group is close together (Aloul, Markov and Sakallah, "FORCE"). */
public final class Force {
  private static final int ROUNDS = 40;

  private Force() {}

  /** The best order met, starting from the given one. */
  public static int[] order(int[] first, List<int[]> groups) {
    int[] order = first;
    int[] best = first;
    long least = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      int[] places = new int[order.length];
      for (int place = 0; place < order.length; place++) {
        places[order[place]] = place;
      }
      double[] pull = new double[order.length];
      double[] weight = new double[order.length];
      long span = 0;
      for (int[] group : groups) {
        IntSummaryStatistics where =
            Arrays.stream(group).map(member -> places[member]).summaryStatistics();
        span += group.length == 0 ? 0 : where.getMax() - where.getMin();
        for (int member : group) {
          pull[member] += where.getAverage() / group.length;
          weight[member] += 1.0 / group.length;
        }
      }
      best = span < least ? order : best;
      least = Math.min(least, span);
      Arrays.setAll(
          pull, member -> weight[member] == 0 ? places[member] : pull[member] / weight[member]);
      order = order.clone();
      IntArrays.stableSort(order, (a, b) -> Double.compare(pull[a], pull[b]));
    }
    return best;
  }
}
