package quince.check.internal.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Game;

/**
 * Values for some quantified names along every history, as a finite graph over a game's states.
 *
 * @param states each node's state
 * @param choices at each node, for each name an action, or else "true" or "false"
 * @param graph each node's successors, in the order of its state's unless some are left out
 */
public record Witness(
    int[] states,
    List<Map<String, String>> choices,
    Graph graph,
    BitSet initial,
    IntFunction<String> names) {
  /** A node of a witness whose nodes have any numbers. {@code next} takes a successor's index. */
  public record Node(int state, Map<String, String> choices, IntUnaryOperator next) {}

  /** With nodes that are named by their numbers. */
  public Witness(int[] states, List<Map<String, String>> choices, Graph graph, BitSet initial) {
    this(states, choices, graph, initial, node -> "n" + node);
  }

  /** The part that the roots reach, numbered in the order of discovery. */
  public static Witness reachable(
      IntStream roots, IntFunction<Node> nodes, Game game, Budget budget) {
    TupleNumbering numbers = new TupleNumbering();
    roots.forEach(root -> numbers.number(root));
    BitSet initial = Bits.all(numbers.size());
    IntArrayList states = new IntArrayList();
    List<Map<String, String>> choices = new ArrayList<>();
    Graph.Builder graph = new Graph.Builder();
    for (int number = 0; number < numbers.size(); number++) {
      Node node = nodes.apply(numbers.get(number, 0));
      states.add(node.state());
      choices.add(node.choices());
      for (int index = 0; index < game.graph().degree(node.state()); index++) {
        graph.addEdge(numbers.number(node.next().applyAsInt(index)));
      }
      graph.endVertex();
      budget.reached(numbers.size());
    }
    return new Witness(states.toIntArray(), choices, graph.build(), initial);
  }

  /** The witness with one node for each state, which has these choices. */
  public static Witness memoryless(Game game, List<Map<String, String>> choices) {
    return new Witness(game.graph().vertices(), choices, game.graph(), game.initial());
  }

  public int size() {
    return states.length;
  }

  /** A name that is left out has the first of its values. */
  public String choice(int node, String name, List<String> values) {
    return choices.get(node).getOrDefault(name, values.get(0));
  }

  /** This witness with every node replaced by another one for the same state. */
  public Witness redirected(IntUnaryOperator replacement, Budget budget) {
    Numbering<Integer> kept = new Numbering<>();
    initial.stream().map(replacement).forEach(kept::number);
    BitSet roots = Bits.all(kept.size());
    Graph.Builder builder = new Graph.Builder();
    for (int node = 0; node < kept.size(); node++) {
      Arrays.stream(graph.successors(kept.get(node)))
          .map(replacement)
          .forEach(next -> builder.addEdge(kept.number(next)));
      builder.endVertex();
      budget.tick();
    }
    int[] keptStates = kept.values().stream().mapToInt(node -> states[node]).toArray();
    return new Witness(
        keptStates, kept.values().stream().map(choices::get).toList(), builder.build(), roots);
  }

  public Witness from(BitSet roots) {
    return new Witness(states, choices, graph, roots, names);
  }
}
