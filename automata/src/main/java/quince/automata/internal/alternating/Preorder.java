package quince.automata.internal.alternating;

import quince.automata.internal.parity.Move;
import quince.base.internal.Priorities;

/** A direct simulation between the nodes of an automaton. */
public interface Preorder {
  Preorder IDENTITY = (harder, easier) -> harder == easier;

  /** Whether {@code easier} can follow every run of {@code harder}, with priorities as good. */
  boolean implies(int harder, int easier);

  /** Whether making the first move serves for the second. An anonymous move needs no sender. */
  default boolean moveImplies(long harder, long easier) {
    int sender = Move.sender(easier);
    return (sender == Move.ANONYMOUS || sender == Move.sender(harder))
        && Priorities.isAtMostAsGood(Move.priority(harder), Move.priority(easier))
        && implies(Move.target(harder), Move.target(easier));
  }

  /** Whether making the first moves serves for all of the second. */
  default boolean movesImply(long[] harder, long[] easier) {
    for (long wanted : easier) {
      int i = 0;
      while (i < harder.length && !moveImplies(harder[i], wanted)) {
        i++;
      }
      if (i == harder.length) {
        return false;
      }
    }
    return true;
  }

  /** The simulation of the dual automaton. */
  default Preorder reversed() {
    return this == IDENTITY ? this : (harder, easier) -> implies(easier, harder);
  }
}
