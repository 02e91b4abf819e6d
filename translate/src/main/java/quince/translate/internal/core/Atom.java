package quince.translate.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quince.logic.internal.Operator;
import quince.model.internal.Moves;
import quince.model.internal.Sight;

/** What a literal of the core logic can speak of. */
public sealed interface Atom {
  /** A proposition of the model. */
  record Label(String name) implements Atom {}

  /**
   * A quantified label on the nodes of the unwinding.
   *
   * @param agents for a strategy, those who play it: its values are the actions that they all have
   * @param sight none if it sees everything
   */
  record Variable(int id, String name, List<Integer> agents, @Nullable Sight sight)
      implements Atom {
    public boolean isStrategy() {
      return !agents.isEmpty();
    }

    /**
     * Its values under these rules; the first is the default. Look-alike states agree on their
     * order.
     */
    public List<String> values(Moves moves) {
      if (!isStrategy()) {
        return List.of("false", "true");
      }
      return sight == null
          ? moves.commonActions(agents)
          : moves.commonActions(agents).stream().sorted().toList();
    }

    /** For each value of a strategy, its index among one agent's actions. */
    public int[] actionIndices(Moves moves, int agent) {
      return sight == null
          ? moves.commonActionIndices(agents, agent)
          : values(moves).stream().mapToInt(moves.actions(agent)::indexOf).toArray();
    }
  }

  /** One bit of a monitor that reads no variable, and so can be multiplied into the model. */
  record MonitorBit(Monitor monitor, int index) implements Atom {}

  /** A knowledge operator on a sentence. It starts afresh, so it is a property of the state. */
  record Knowledge(Operator operator, List<String> observers, Core sentence) implements Atom {}
}
