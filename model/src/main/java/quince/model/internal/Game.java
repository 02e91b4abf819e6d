package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import quince.base.internal.Graph;

/**
 * A concurrent game with its states listed; a Kripke structure is one without agents. Every state
 * is reachable, and every joint action has a successor.
 *
 * @param graph each state's distinct successors
 * @param moves each state's rules
 */
public record Game(
    List<String> agents,
    BitSet initial,
    Graph graph,
    List<Moves> moves,
    Map<String, BitSet> labels,
    IntFunction<String> stateNames,
    Observations observations) {

  public int size() {
    return graph.size();
  }

  /** Where the proposition holds. The caller must not change the set. */
  public BitSet label(String proposition) {
    return labels.getOrDefault(proposition, new BitSet());
  }

  /** For each distinct {@link Moves}, the first state that has it. */
  public int[] representatives() {
    BitSet seen = new BitSet();
    IntArrayList states = new IntArrayList();
    for (int state = 0; state < size(); state++) {
      if (!seen.get(moves.get(state).id())) {
        seen.set(moves.get(state).id());
        states.add(state);
      }
    }
    return states.toIntArray();
  }

  /** Whether every joint action has exactly one successor. */
  public boolean isDeterministic() {
    for (int state : representatives()) {
      if (!moves.get(state).isDeterministic()) {
        return false;
      }
    }
    return true;
  }

  /** The most actions that these agents have in common in any state. */
  public int mostCommonActions(List<Integer> players) {
    int most = 0;
    for (int state : representatives()) {
      most = Math.max(most, moves.get(state).commonActions(players).size());
    }
    return most;
  }

  public Game withLabels(Map<String, BitSet> other) {
    return new Game(agents, initial, graph, moves, other, stateNames, observations);
  }

  public Game withObservations(Observations other) {
    return new Game(agents, initial, graph, moves, labels, stateNames, other);
  }
}
