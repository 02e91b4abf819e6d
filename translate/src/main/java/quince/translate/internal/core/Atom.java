package quince.translate.internal.core;

import java.util.List;
import quince.logic.internal.Operator;

/** What a literal of the core logic can speak of. */
public sealed interface Atom {
  /** A proposition of the model. */
  record Label(String name) implements Atom {}

  /**
   * A quantified label on the nodes of the unwinding.
   *
   * @param agents for a strategy, those who play it: its values are the actions that they all have
   */
  record Variable(int id, String name, List<Integer> agents) implements Atom {
    public boolean isStrategy() {
      return !agents.isEmpty();
    }
  }

  /** One bit of a monitor that reads no variable, and so can be multiplied into the model. */
  record MonitorBit(Monitor monitor, int index) implements Atom {}

  /** A knowledge operator on a sentence. It starts afresh, so it is a property of the state. */
  record Knowledge(Operator operator, List<String> observers, Core sentence) implements Atom {}
}
