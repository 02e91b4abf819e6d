package quince.base.internal;

import java.util.function.Consumer;

/** Goes through all the ways to pick one number below each of some bounds. */
public final class Tuples {
  private Tuples() {}

  /** The last number changes fastest. The array is reused. */
  public static void forEach(int[] bounds, Budget budget, Consumer<int[]> action) {
    int[] tuple = new int[bounds.length];
    int place;
    do {
      budget.tick();
      action.accept(tuple);
      for (place = bounds.length - 1; place >= 0 && ++tuple[place] == bounds[place]; place--) {
        tuple[place] = 0;
      }
    } while (place >= 0);
  }
}
