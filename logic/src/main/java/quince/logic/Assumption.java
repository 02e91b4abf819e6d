package quince.logic;

import java.util.Locale;

/** A condition on epistemic models. */
public enum Assumption {
  /** Points that look alike have the same time. */
  SYNC,
  /** There is one initial state. */
  UIS,
  /** All initial points look alike. */
  IIS,
  /** Runs that look alike now did so at every earlier time. */
  NO_FORGETTING,
  /** Runs that look alike now will do so at every later time. */
  NO_LEARNING,
  /** The formula may hold at any reachable point. */
  ANYWHERE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
