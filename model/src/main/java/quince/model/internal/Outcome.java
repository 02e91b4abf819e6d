package quince.model.internal;

import java.util.List;

/**
 * What joint actions lead to in one state, as a decision diagram. An inner node asks for one
 * agent's action. A leaf lists successors, by their index among the state's successors; nobody
 * chooses among them. Outcomes are interned by {@link MovesTable}.
 */
public final class Outcome {
  static final int LEAF = -1;

  private final int id;
  private final int agent;
  private final List<Outcome> byAction;
  private final int[] successors;

  Outcome(int id, int agent, List<Outcome> byAction, int[] successors) {
    this.id = id;
    this.agent = agent;
    this.byAction = byAction;
    this.successors = successors;
  }

  int id() {
    return id;
  }

  public boolean isLeaf() {
    return agent == LEAF;
  }

  public int agent() {
    return agent;
  }

  /** Indexed like the agent's actions in the state. */
  public List<Outcome> byAction() {
    return byAction;
  }

  public int[] successors() {
    return successors;
  }
}
