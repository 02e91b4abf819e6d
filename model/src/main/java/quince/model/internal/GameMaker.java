package quince.model.internal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Numbering;

/** Builds the part of a game that its roots reach, from rules over any kind of state. */
public final class GameMaker<K> {
  private final MovesTable table = new MovesTable();
  private final Numbering<K> states = new Numbering<>();
  private final Int2IntMap indices = new Int2IntLinkedOpenHashMap();
  private final Budget budget;

  public GameMaker(Budget budget) {
    this.budget = budget;
  }

  public MovesTable table() {
    return table;
  }

  /** The states met so far, by number. */
  public List<K> states() {
    return states.values();
  }

  /** While a state's rules are being made: the outcome in which one of these states follows. */
  public Outcome to(Collection<K> targets) {
    budget.tick();
    IntArrayList chosen = new IntArrayList();
    for (K target : targets) {
      int number = states.number(target);
      indices.putIfAbsent(number, indices.size());
      chosen.add(indices.get(number));
    }
    return table.leaf(chosen);
  }

  /** The rules under which nobody chooses, and one of these states follows. */
  public Moves idle(int agents, Collection<K> targets) {
    return table.moves(Collections.nCopies(agents, List.of(Moves.IDLE)), to(targets));
  }

  /** The same rules, with each successor index standing for a new state. */
  public Moves redirected(Moves moves, IntFunction<K> target) {
    return table.moves(moves.actions(), redirected(moves.outcome(), target));
  }

  public Outcome redirected(Outcome outcome, IntFunction<K> target) {
    return redirected(outcome, target, new HashMap<>());
  }

  private Outcome redirected(Outcome outcome, IntFunction<K> target, Map<Outcome, Outcome> known) {
    Outcome result = known.get(outcome);
    if (result == null) {
      result =
          outcome.isLeaf()
              ? to(Arrays.stream(outcome.successors()).mapToObj(target).toList())
              : table.branch(
                  outcome.agent(),
                  outcome.byAction().stream()
                      .map(next -> redirected(next, target, known))
                      .toList());
      known.put(outcome, result);
    }
    return result;
  }

  /** The rules that give each joint action its own targets. It is an index for each agent. */
  public Moves tabulated(List<List<String>> actions, Function<int[], Collection<K>> targets) {
    return table.tabulated(actions, joint -> to(targets.apply(joint)));
  }

  /** The game, without labels or observations. Its initial states are numbered first. */
  public Game make(
      List<String> agents,
      Collection<K> roots,
      Function<K, Moves> rules,
      Function<K, String> names) {
    roots.forEach(states::number);
    BitSet initial = Bits.all(states.size());
    Graph.Builder graph = new Graph.Builder();
    List<Moves> moves = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      indices.clear();
      moves.add(rules.apply(states.get(state)));
      indices.keySet().forEach(graph::addEdge);
      graph.endVertex();
      budget.reached(states.size());
    }
    List<K> keys = states();
    IntFunction<String> named = state -> names.apply(keys.get(state));
    return new Game(agents, initial, graph.build(), moves, Map.of(), named, Observations.NONE);
  }

  /** For each state, a number that its key gives. */
  public int[] each(ToIntFunction<K> part) {
    return states().stream().mapToInt(part).toArray();
  }
}
