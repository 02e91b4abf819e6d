package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import quince.base.internal.Bits;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;

/** Makes {@link Outcome}s and {@link Moves}, each distinct one once. */
public final class MovesTable {
  private final TupleNumbering outcomeKeys = new TupleNumbering();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Numbering<List<String>> actionLists = new Numbering<>();
  private final TupleNumbering movesKeys = new TupleNumbering();
  private final List<Moves> moves = new ArrayList<>();

  /** The leaf with these successor indices, which may repeat. */
  public Outcome leaf(IntArrayList successors) {
    successors.sort(null);
    IntArrayList key = IntArrayList.of(Outcome.LEAF);
    for (int i = 0; i < successors.size(); i++) {
      if (successors.getInt(i) != key.topInt()) {
        key.add(successors.getInt(i));
      }
    }
    int id = outcomeKeys.number(key);
    if (id == outcomes.size()) {
      outcomes.add(
          new Outcome(id, Outcome.LEAF, List.of(), key.subList(1, key.size()).toIntArray()));
    }
    return outcomes.get(id);
  }

  /** The node that asks for this agent's action, unless the action makes no difference. */
  public Outcome branch(int agent, List<Outcome> byAction) {
    if (Collections.frequency(byAction, byAction.get(0)) == byAction.size()) {
      return byAction.get(0);
    }
    IntArrayList key = IntArrayList.of(agent);
    for (Outcome outcome : byAction) {
      key.add(outcome.id());
    }
    int id = outcomeKeys.number(key);
    if (id == outcomes.size()) {
      outcomes.add(new Outcome(id, agent, List.copyOf(byAction), new int[0]));
    }
    return outcomes.get(id);
  }

  public Moves moves(List<List<String>> actions, Outcome outcome) {
    IntArrayList key = IntArrayList.of(outcome.id());
    for (List<String> ofAgent : actions) {
      key.add(actionLists.number(ofAgent));
    }
    int id = movesKeys.number(key);
    if (id == moves.size()) {
      moves.add(new Moves(id, List.copyOf(actions), outcome));
    }
    return moves.get(id);
  }

  /** The rules of a state in which nobody chooses. */
  public Moves idle(int agents, int successors) {
    IntArrayList all = IntArrayList.wrap(Bits.toArray(Bits.all(successors)));
    return moves(Collections.nCopies(agents, List.of(Moves.IDLE)), leaf(all));
  }

  /** The rules that give each joint action its own leaf. It is an index for each agent. */
  public Moves tabulated(List<List<String>> actions, Function<int[], Outcome> leaves) {
    return moves(actions, tabulated(actions, leaves, new int[actions.size()], 0));
  }

  private Outcome tabulated(
      List<List<String>> actions, Function<int[], Outcome> leaves, int[] joint, int agent) {
    if (agent == joint.length) {
      return leaves.apply(joint);
    }
    List<Outcome> byAction = new ArrayList<>();
    for (joint[agent] = 0; joint[agent] < actions.get(agent).size(); joint[agent]++) {
      byAction.add(tabulated(actions, leaves, joint, agent + 1));
    }
    return branch(agent, byAction);
  }
}
