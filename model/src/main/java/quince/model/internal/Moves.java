package quince.model.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rules of play in a state: each agent's actions and what they lead to. States with the same
 * rules share one object, so work that depends on the rules alone is done once.
 */
public final class Moves {
  /** The action of an agent who has no say. */
  public static final String IDLE = "idle";

  private final int id;
  private final List<List<String>> actions;
  private final Outcome outcome;

  Moves(int id, List<List<String>> actions, Outcome outcome) {
    this.id = id;
    this.actions = actions;
    this.outcome = outcome;
  }

  /** A small number, different for different rules of one game. */
  public int id() {
    return id;
  }

  /** Each agent's actions. */
  public List<List<String>> actions() {
    return actions;
  }

  /** The successor indices after a joint action, which is an index for each agent. */
  public int[] successors(int[] joint) {
    Outcome node = outcome;
    while (!node.isLeaf()) {
      node = node.byAction().get(joint[node.agent()]);
    }
    return node.successors();
  }

  public List<String> actions(int agent) {
    return actions.get(agent);
  }

  /** The actions that all these agents have, in the order of the first. */
  public List<String> commonActions(List<Integer> agents) {
    List<String> common = new ArrayList<>(actions(agents.get(0)));
    for (int agent : agents.subList(1, agents.size())) {
      common.retainAll(new HashSet<>(actions(agent)));
    }
    return common;
  }

  /** For each of the {@link #commonActions}, its index among one agent's actions. */
  public int[] commonActionIndices(List<Integer> agents, int agent) {
    return agents.size() == 1
        ? IntStream.range(0, actions(agent).size()).toArray()
        : commonActions(agents).stream().mapToInt(actions(agent)::indexOf).toArray();
  }

  public Outcome outcome() {
    return outcome;
  }

  boolean isDeterministic() {
    Set<Outcome> seen = new HashSet<>(List.of(outcome));
    Deque<Outcome> todo = new ArrayDeque<>(seen);
    while (!todo.isEmpty()) {
      Outcome node = todo.pop();
      if (node.successors().length > 1) {
        return false;
      }
      node.byAction().stream().filter(seen::add).forEach(todo::push);
    }
    return true;
  }
}
