package quince.automata.internal.parity;

import java.util.function.LongUnaryOperator;
import quince.base.LimitException;

/**
 * "Send a copy to this node, with this priority", packed into a long that sorts by target. While
 * several copies are combined, a move may also name its sender, counted from 1.
 */
public final class Move {
  public static final int ANONYMOUS = 0;

  private static final int FIELD = 0xFFFF;

  private Move() {}

  public static long to(int target, int priority) {
    return from(ANONYMOUS, target, priority);
  }

  public static long from(int sender, int target, int priority) {
    if ((sender | priority) > FIELD) {
      throw new LimitException("an automaton needs more than " + FIELD + " copies or priorities");
    }
    return (long) target << 32 | (long) sender << 16 | priority;
  }

  /** The same move to another node. */
  public static long withTarget(long move, int target) {
    return from(sender(move), target, priority(move));
  }

  public static int target(long move) {
    return (int) (move >> 32);
  }

  public static int priority(long move) {
    return (int) move & FIELD;
  }

  public static int sender(long move) {
    return (int) (move >> 16) & FIELD;
  }

  /** The operation that sends each move to its target's replacement. */
  public static LongUnaryOperator redirection(int[] replacements) {
    return move -> to(replacements[target(move)], priority(move));
  }
}
