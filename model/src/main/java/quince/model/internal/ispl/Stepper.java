package quince.model.internal.ispl;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.model.internal.Deadlocks;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Outcome;
import quince.model.internal.ispl.Program.Agent;
import quince.model.internal.ispl.Program.Assignment;
import quince.model.internal.ispl.Program.EvolutionLine;

/**
 * Works out one state's moves. The evolution conditions are first reduced to the state, and then to
 * one agent's action at a time, so agents whose actions do not matter here are never enumerated.
 */
final class Stepper {
  /** A line that may be enabled, with what is left of its condition. */
  private record Candidate(int group, EvolutionLine line, Expression condition) {}

  /**
   * What a state does.
   *
   * @param stuck the agents that have no action
   * @param overflow an enabled line whose value is out of range, if any
   * @param deadlocked whether no joint action has a successor of its own
   */
  record Step(
      Moves moves,
      int[] successors,
      List<String> stuck,
      @Nullable EvolutionLine overflow,
      boolean deadlocked) {}

  private final Program program;
  private final Valuations valuations;
  private final Deadlocks deadlocks;
  private final Budget budget;
  private final MovesTable table = new MovesTable();
  private final List<Candidate> lines = new ArrayList<>();
  private final List<Map<BitSet, List<String>>> actionLists = new ArrayList<>();
  private final int firstAction;
  private final int[] slots;
  private final BitSet[] enabled;

  private int state;
  private int[] packed = new int[0];
  private Int2IntLinkedOpenHashMap indexBySuccessor = new Int2IntLinkedOpenHashMap();
  private @Nullable EvolutionLine overflow;
  private boolean moved;

  Stepper(Program program, Valuations valuations, Deadlocks deadlocks, Budget budget) {
    this.program = program;
    this.valuations = valuations;
    this.deadlocks = deadlocks;
    this.budget = budget;
    firstAction = program.variables().size();
    slots = program.unknownSlots();
    enabled = new BitSet[program.agents().size()];
    int group = 0;
    for (Agent agent : program.agents()) {
      actionLists.add(new HashMap<>());
      for (List<EvolutionLine> alternatives : agent.evolution()) {
        for (EvolutionLine line : alternatives) {
          lines.add(new Candidate(group, line, line.condition()));
        }
        group++;
      }
    }
  }

  /** The values of the variables in the state last stepped from. */
  int[] slots() {
    return slots;
  }

  Step from(int source) {
    if (valuations.isDeadEnd(source)) {
      return new Step(table.idle(enabled.length, 1), new int[] {source}, List.of(), null, false);
    }
    state = source;
    packed = valuations.packed(source);
    valuations.unpack(packed, slots);
    List<List<String>> actions = new ArrayList<>(enabled.length);
    for (int agent = 0; agent < enabled.length; agent++) {
      enabled[agent] = program.agents().get(agent).enabled(slots);
      if (enabled[agent].isEmpty()) {
        Stream<Agent> idle = program.agents().stream().filter(a -> a.enabled(slots).isEmpty());
        List<String> stuck = idle.map(Agent::name).toList();
        return new Step(table.idle(enabled.length, 1), new int[] {instead()}, stuck, null, true);
      }
      actions.add(actionNames(agent));
      boolean forced = enabled[agent].cardinality() == 1;
      slots[firstAction + agent] = forced ? enabled[agent].nextSetBit(0) : Expression.UNKNOWN;
    }
    indexBySuccessor = new Int2IntLinkedOpenHashMap(8);
    overflow = null;
    moved = false;
    Moves moves = table.moves(actions, decide(lines));
    return new Step(moves, indexBySuccessor.keySet().toIntArray(), List.of(), overflow, !moved);
  }

  private List<String> actionNames(int agent) {
    List<String> all = program.actions(agent);
    return actionLists
        .get(agent)
        .computeIfAbsent(enabled[agent], set -> set.stream().mapToObj(all::get).toList());
  }

  private Outcome decide(List<Candidate> candidates) {
    budget.tick();
    List<Candidate> remaining = new ArrayList<>();
    int slot = -1;
    for (Candidate candidate : candidates) {
      Expression condition = candidate.condition().given(slots, firstAction);
      if (condition.lastSlot() >= 0 || condition.holds(slots)) {
        remaining.add(new Candidate(candidate.group(), candidate.line(), condition));
        slot = Math.max(slot, condition.lastSlot());
      }
    }
    if (slot < 0) {
      return leaf(remaining);
    }
    BitSet actions = enabled[slot - firstAction];
    List<Outcome> byAction = new ArrayList<>();
    for (int action = actions.nextSetBit(0); action >= 0; action = actions.nextSetBit(action + 1)) {
      slots[slot] = action;
      byAction.add(decide(remaining));
    }
    slots[slot] = Expression.UNKNOWN;
    return table.branch(slot - firstAction, byAction);
  }

  /** Fires one enabled line of each group, in every way. */
  private Outcome leaf(List<Candidate> enabledLines) {
    List<int[]> results = List.of(packed);
    int from = 0;
    while (from < enabledLines.size()) {
      int to = from + 1;
      while (to < enabledLines.size()
          && enabledLines.get(to).group() == enabledLines.get(from).group()) {
        to++;
      }
      results = fire(enabledLines.subList(from, to), results);
      from = to;
    }
    IntArrayList indices = new IntArrayList(results.size());
    for (int[] result : results) {
      indices.add(index(valuations.number(result)));
      moved = true;
    }
    return table.leaf(indices.isEmpty() ? IntArrayList.of(index(instead())) : indices);
  }

  private List<int[]> fire(List<Candidate> alternatives, List<int[]> partial) {
    List<int[]> results = new ArrayList<>(partial.size());
    List<int[]> effects = new ArrayList<>(alternatives.size());
    for (Candidate alternative : alternatives) {
      int[] effect = packed.clone();
      if (assign(alternative.line(), effect)
          && effects.stream().noneMatch(known -> Arrays.equals(known, effect))) {
        effects.add(effect);
      }
    }
    for (int[] effect : effects) {
      for (int[] before : partial) {
        budget.tick();
        int[] after = before.clone();
        // Groups write different variables, so their changes add up bit by bit.
        for (int word = 0; word < after.length; word++) {
          after[word] ^= effect[word] ^ packed[word];
        }
        results.add(after);
      }
    }
    return results;
  }

  /** Makes the line's assignments; fails if one is out of range, or two contradict each other. */
  private boolean assign(EvolutionLine line, int[] target) {
    List<Assignment> assignments = line.assignments();
    for (int i = 0; i < assignments.size(); i++) {
      int slot = assignments.get(i).slot();
      long value = assignments.get(i).value().valueIn(slots);
      long index = program.domain(slot).indexOf(value);
      for (int j = 0; j < i; j++) {
        if (assignments.get(j).slot() == slot
            && assignments.get(j).value().valueIn(slots) != value) {
          index = -1;
        }
      }
      if (index < 0) {
        overflow = line;
        return false;
      }
      valuations.set(target, slot, index);
    }
    return true;
  }

  /** Where the game goes when the program goes nowhere. */
  private int instead() {
    return deadlocks == Deadlocks.LOOP ? state : valuations.deadEnd();
  }

  private int index(int successor) {
    indexBySuccessor.putIfAbsent(successor, indexBySuccessor.size());
    return indexBySuccessor.get(successor);
  }
}
