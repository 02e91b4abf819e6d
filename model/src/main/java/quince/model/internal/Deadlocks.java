package quince.model.internal;

/** What happens where an ISPL program has no successor. */
public enum Deadlocks {
  /** The play ends, as in MCMAS. */
  STOP,
  /** The play stays in its state. */
  LOOP
}
