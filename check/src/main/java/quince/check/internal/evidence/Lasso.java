package quince.check.internal.evidence;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A play that runs through a prefix and then round a cycle. It is finite if the cycle is empty. */
public record Lasso(IntList prefix, IntList cycle) {
  /** Follows the steps until one repeats or is negative, and shows each as {@code shown} says. */
  public static Lasso follow(int start, IntUnaryOperator next, IntUnaryOperator shown) {
    Int2IntMap positions = new Int2IntOpenHashMap();
    IntArrayList steps = new IntArrayList();
    int at = start;
    for (; at >= 0 && !positions.containsKey(at); at = next.applyAsInt(at)) {
      positions.put(at, steps.size());
      steps.add(shown.applyAsInt(at));
    }
    return at < 0 ? new Lasso(steps, IntList.of()) : shortest(steps, positions.get(at));
  }

  /**
   * The play that takes these steps and then those from {@code loop} on for ever, with the shortest
   * cycle, entered as early as it can be.
   */
  public static Lasso shortest(IntList steps, int loop) {
    int length = steps.size() - loop;
    int period = 1;
    while (length % period != 0
        || !steps
            .subList(loop, steps.size() - period)
            .equals(steps.subList(loop + period, steps.size()))) {
      period++;
    }
    int start = loop;
    while (start > 0 && steps.getInt(start - 1) == steps.getInt(start - 1 + period)) {
      start--;
    }
    return new Lasso(steps.subList(0, start), steps.subList(start, start + period));
  }

  /** The same play through other numbers, in its shortest form. */
  public Lasso map(IntUnaryOperator shown) {
    return follow(0, this::after, position -> shown.applyAsInt(get(position)));
  }

  /** What it visits, up to the end of the first turn. */
  public IntStream steps() {
    return IntStream.concat(prefix.intStream(), cycle.intStream());
  }

  public int size() {
    return prefix.size() + cycle.size();
  }

  public int get(int position) {
    return position < prefix.size()
        ? prefix.getInt(position)
        : cycle.getInt(position - prefix.size());
  }

  public int after(int position) {
    return position + 1 < size() ? position + 1 : prefix.size();
  }
}
