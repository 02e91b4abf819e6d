package quince.automata.internal.alternating;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quince.automata.internal.parity.Move;

/**
 * One way to read a letter: if the letter satisfies {@code guard}, make all of these {@link Move}s.
 * The moves are sorted.
 */
public record Choice(int guard, long[] moves) {
  static final long[] NO_MOVES = {};

  /** The choice that accepts outright on these letters. */
  public static Choice accepting(int guard) {
    return new Choice(guard, NO_MOVES);
  }

  public static Choice single(int guard, int target, int priority) {
    return new Choice(guard, new long[] {Move.to(target, priority)});
  }

  public Choice withGuard(int other) {
    return other == guard ? this : new Choice(other, moves);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Choice choice
        && guard == choice.guard
        && Arrays.equals(moves, choice.moves);
  }

  @Override
  public int hashCode() {
    int hash = guard;
    for (long move : moves) {
      hash = (int) HashCommon.mix(hash + move);
    }
    return hash;
  }
}
