package quince.translate.internal.core;

import java.util.List;

/**
 * Bits that remember the past. They start false, and each is true at a node when its update was
 * true at the node's parent. Updates read the monitor's own bits only outside all other operators.
 */
public final class Monitor {
  private final int age;
  private List<Core> updates = List.of();

  Monitor(int age) {
    this.age = age;
  }

  /** A monitor reads only itself and monitors with a lower number. */
  public int age() {
    return age;
  }

  public List<Core> updates() {
    return updates;
  }

  void define(List<Core> formulas) {
    updates = List.copyOf(formulas);
  }
}
