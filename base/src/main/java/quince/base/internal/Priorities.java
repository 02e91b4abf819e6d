package quince.base.internal;

/**
 * The one parity convention, of automata and games alike: a run is accepting, and Eve wins a play,
 * when the <em>least</em> priority seen infinitely often is even.
 */
public final class Priorities {
  private Priorities() {}

  public static boolean isAccepting(int priority) {
    return (priority & 1) == 0;
  }

  /** The order 1, 3, 5, ..., 4, 2, 0: a better priority never turns acceptance into rejection. */
  public static boolean isAtMostAsGood(int worse, int better) {
    return isAccepting(worse)
        ? isAccepting(better) && better <= worse
        : isAccepting(better) || better >= worse;
  }
}
