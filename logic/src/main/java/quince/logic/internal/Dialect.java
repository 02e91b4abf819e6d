package quince.logic.internal;

/** Whose rules give the formula its meaning. They differ on deadlocks, fairness and memory. */
public enum Dialect {
  QUINCE,
  /** MCMAS's CTL and ATL with knowledge. */
  MCMAS_BRANCHING,
  /** MCMAS's LTL and CTL*. */
  MCMAS_PATHS,
  /** MCMAS-SL[1G]'s formulas, marked {@code #PR}. */
  MCMAS_RECALL,
  /** MCMAS-SLK's formulas. */
  MCMAS_MEMORYLESS
}
