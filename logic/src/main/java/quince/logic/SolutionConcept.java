package quince.logic;

import java.util.Locale;

/** What makes a profile of strategies stable. */
public enum SolutionConcept {
  /** No loser can win by changing its strategy alone. */
  NASH,
  /** The same after every history, with the goals read from there on. */
  SUBGAME_PERFECT,
  /** Each strategy wins against whatever some other strategy of its agent wins against. */
  DOMINANT,
  /** No group of losers can make all its members win, whatever the others do. */
  CORE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
