package quince.check.internal.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import quince.base.internal.Graph;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.check.internal.evidence.WitnessFile.Node;
import quince.model.internal.Game;

/** Checks that the states and steps of a witness file are those of a game. */
public final class WitnessReader {

  private final WitnessFile file;
  private final Source source;
  private final int[] states;
  private final Game game;
  private final boolean partial;

  private final Numbering<String> stateNames = new Numbering<>();
  private final Numbering<String> nodeNames = new Numbering<>();

  private WitnessReader(WitnessFile file, Game game, boolean partial) {
    this.file = file;
    source = file.source;
    this.game = game;
    this.partial = partial;

    IntStream.range(0, game.size()).mapToObj(game.stateNames()).forEach(stateNames::number);
    file.nodes.forEach(node -> nodeNames.number(node.name().value()));
    states = file.nodes.stream().mapToInt(this::state).toArray();
  }

  public static Evidence read(WitnessFile file, Game game) {
    return new WitnessReader(file, game, false).read();
  }

  /** Reads a witness whose nodes may leave out successors. */
  public static Evidence readPartial(WitnessFile file, Game game) {
    return new WitnessReader(file, game, true).read();
  }

  private Evidence read() {
    return file.traces.isEmpty()
        ? new Evidence.Choices(witness(), Set.of(), Map.of(), partial)
        : new Evidence.Traces(file.traces.stream().map(this::trace).toList());
  }

  private IntList states(List<Text> names) {
    return IntArrayList.toList(names.stream().mapToInt(name -> state(name, "")));
  }

  private int state(Node node) {
    return state(node.state(), "node " + Names.quote(node.name().value()) + ": ");
  }

  private int state(Text name, String context) {
    int state = stateNames.find(name.value());
    if (state < 0) {
      throw source.error(
          name.offset(), context + "the model has no reachable state " + Names.quote(name.value()));
    }
    return state;
  }

  private String quoted(int state) {
    return Names.quote(stateNames.get(state));
  }

  private int node(Text name) {
    int node = nodeNames.find(name.value());
    if (node < 0) {
      throw source.error(name.offset(), Names.unknown("node", name.value(), nodeNames.values()));
    }
    return node;
  }

  private Witness witness() {
    BitSet roots = new BitSet();
    BitSet covered = new BitSet();
    for (Text name : file.initial) {
      int state = states[node(name)];
      if (covered.get(state)) {
        throw file.error(name, name, "another initial node has the same state");
      } else if (!game.initial().get(state)) {
        throw file.error(name, name, "its state is not initial");
      }
      covered.set(state);
      roots.set(node(name));
    }
    Graph.Builder graph = new Graph.Builder();
    file.nodes.forEach(node -> addSuccessors(node, graph));
    List<Map<String, String>> choices = file.nodes.stream().map(Node::choices).toList();
    return new Witness(states, choices, graph.build(), roots, nodeNames::get);
  }

  private void addSuccessors(Node node, Graph.Builder graph) {
    Map<Integer, Text> byState = new LinkedHashMap<>();
    for (Text next : node.next()) {
      if (byState.put(states[node(next)], next) != null) {
        throw file.error(next, node.name(), "two of its next nodes have the same state");
      }
    }
    for (int successor : game.graph().successors(states[node(node.name())])) {
      Text next = byState.remove(successor);
      if (next != null) {
        graph.addEdge(node(next));
      } else if (!partial) {
        String cause = "it has no next node for the successor " + quoted(successor);
        throw file.error(node.name(), node.name(), cause);
      }
    }
    graph.endVertex();
    if (!byState.isEmpty()) {
      Text extra = byState.values().iterator().next();
      String cause = "the state of " + Names.quote(extra.value()) + " is no successor of its state";
      throw file.error(extra, node.name(), cause);
    }
  }

  private Lasso trace(WitnessFile.Trace written) {
    Lasso trace = new Lasso(states(written.prefix()), states(written.cycle()));
    if (trace.cycle().isEmpty() || !game.initial().get(trace.get(0))) {
      throw source.error(
          written.offset(), "a trace must start in an initial state, and have a cycle");
    }
    for (int position = 0; position < trace.size(); position++) {
      int next = trace.get(trace.after(position));
      if (!IntList.of(game.graph().successors(trace.get(position))).contains(next)) {
        String step = "from " + quoted(trace.get(position)) + " to " + quoted(next);
        throw source.error(written.offset(), "the model has no step " + step);
      }
    }
    return trace;
  }
}
