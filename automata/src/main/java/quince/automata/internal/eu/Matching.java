package quince.automata.internal.eu;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Decides whether children can be shared out as a pair asks, by augmenting paths. */
final class Matching {
  /** A relation between two numbered sets. */
  interface Fits {
    boolean test(int left, int right);
  }

  private Matching() {}

  /**
   * Whether one matching covers every entry and every child that is not {@code spare}. It exists if
   * each side can be covered on its own (Mendelsohn and Dulmage).
   */
  static boolean exists(int children, int entries, Fits suits, IntPredicate spare) {
    return entries <= children
        && covers(entries, children, entry -> true, (entry, child) -> suits.test(child, entry))
        && covers(children, entries, child -> !spare.test(child), suits);
  }

  private static boolean covers(int lefts, int rights, IntPredicate needed, Fits fits) {
    int[] partners = new int[rights];
    Arrays.fill(partners, -1);
    for (int left = 0; left < lefts; left++) {
      if (needed.test(left) && !augment(left, partners, new boolean[rights], fits)) {
        return false;
      }
    }
    return true;
  }

  private static boolean augment(int left, int[] partners, boolean[] tried, Fits fits) {
    for (int right = 0; right < partners.length; right++) {
      if (partners[right] < 0 && fits.test(left, right)) {
        partners[right] = left;
        return true;
      }
    }
    for (int right = 0; right < partners.length; right++) {
      if (!tried[right] && fits.test(left, right)) {
        tried[right] = true;
        if (augment(partners[right], partners, tried, fits)) {
          partners[right] = left;
          return true;
        }
      }
    }
    return false;
  }
}
