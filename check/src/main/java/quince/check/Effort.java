package quince.check;

/** How much the evidence behind a verdict is wanted: strategies, a trace or a model. */
public enum Effort {
  NONE,
  /**
   * It is given up if it takes long: after 20 seconds if there is no timeout, or for a model after
   * a fixed amount of work.
   */
  IF_CHEAP,
  /** It may take all that the limits allow. */
  ALWAYS
}
