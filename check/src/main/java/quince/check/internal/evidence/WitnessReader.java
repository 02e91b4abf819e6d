package quince.check.internal.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Graph;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Game;

/** Reads a witness file, and checks that its states and steps are those of the game. */
public final class WitnessReader {
  private record Node(Text name, int state, Map<String, String> choices, List<Text> next) {}

  private final Source source;
  private final Game game;
  private final boolean partial;
  private final JsonCursor json;
  private final Numbering<String> stateNames = new Numbering<>();
  private final Numbering<String> nodeNames = new Numbering<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Text> initial = new ArrayList<>();
  private final List<Lasso> traces = new ArrayList<>();

  private WitnessReader(Source source, Game game, boolean partial) {
    this.source = source;
    this.game = game;
    this.partial = partial;
    json = new JsonCursor(source);
    IntStream.range(0, game.size()).mapToObj(game.stateNames()).forEach(stateNames::number);
  }

  public static Evidence read(Source source, Game game) {
    return new WitnessReader(source, game, false).read();
  }

  /** Reads a witness whose nodes may leave out successors. */
  public static Evidence readPartial(Source source, Game game) {
    return new WitnessReader(source, game, true).read();
  }

  /** Whether the file says that it leaves out successors. */
  public static boolean isPartial(Source source) {
    return "true".equals(JsonCursor.scalars(source, "a witness").get("partial"));
  }

  /** Every text in the file that may be the name of a state. */
  public static Set<String> stateNames(Source source) {
    Map<String, Set<String>> texts = JsonCursor.textsByKey(source);
    return Stream.of("state", "prefix", "cycle")
        .flatMap(key -> texts.getOrDefault(key, Set.of()).stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Evidence read() {
    json.object(
        "a witness",
        "key",
        key -> {
          switch (key.value()) {
            case "initial" -> initial.addAll(json.texts("'initial'"));
            case "partial", "$schema" -> json.text(Names.quote(key.value()));
            case "nodes" -> json.object("'nodes'", "node", this::readNode);
            case "traces" -> traces.addAll(json.list("'traces'", this::readTrace));
            default -> throw unknownKey(key, "initial", "nodes", "traces");
          }
        });
    json.end();
    if (!traces.isEmpty() && !nodes.isEmpty()) {
      throw source.error(0, "a witness has nodes or traces, not both");
    }
    return traces.isEmpty()
        ? new Evidence.Choices(witness(), Set.of(), Map.of(), partial)
        : new Evidence.Traces(traces);
  }

  private InputException unknownKey(Text key, String... known) {
    return json.unknownKey(key, List.of(known));
  }

  private InputException error(Text place, Text node, String cause) {
    return source.error(place.offset(), "node " + Names.quote(node.value()) + ": " + cause);
  }

  private void readNode(Text name) {
    List<Text> state = new ArrayList<>();
    Map<String, String> choices = new LinkedHashMap<>();
    List<Text> next = new ArrayList<>();
    json.object(
        "a node",
        "key",
        key -> {
          switch (key.value()) {
            case "state" -> state.add(json.text("'state'"));
            case "choices" ->
                json.object(
                    "'choices'",
                    "name",
                    chosen -> choices.put(chosen.value(), json.text("a choice").value()));
            case "next" -> next.addAll(json.texts("'next'"));
            default -> throw unknownKey(key, "state", "choices", "next");
          }
        });
    if (state.isEmpty()) {
      throw error(name, name, "it has no 'state'");
    }
    nodeNames.number(name.value());
    nodes.add(
        new Node(
            name, state(state.get(0), "node " + Names.quote(name.value()) + ": "), choices, next));
  }

  private int state(Text name, String context) {
    int state = stateNames.find(name.value());
    if (state < 0) {
      throw source.error(
          name.offset(), context + "the model has no reachable state " + Names.quote(name.value()));
    }
    return state;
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
    for (Text name : initial) {
      int state = nodes.get(node(name)).state();
      if (!game.initial().get(state) || covered.get(state)) {
        throw error(
            name,
            name,
            covered.get(state)
                ? "another initial node has the same state"
                : "its state is not initial");
      }
      covered.set(state);
      roots.set(node(name));
    }
    Graph.Builder graph = new Graph.Builder();
    nodes.forEach(node -> addSuccessors(node, graph));
    return new Witness(
        nodes.stream().mapToInt(Node::state).toArray(),
        nodes.stream().map(Node::choices).toList(),
        graph.build(),
        roots,
        nodeNames::get);
  }

  private void addSuccessors(Node node, Graph.Builder graph) {
    Map<Integer, Text> byState = new LinkedHashMap<>();
    for (Text next : node.next()) {
      if (byState.put(nodes.get(node(next)).state(), next) != null) {
        throw error(next, node.name(), "two of its next nodes have the same state");
      }
    }
    for (int successor : game.graph().successors(node.state())) {
      Text next = byState.remove(successor);
      if (next == null && !partial) {
        throw error(
            node.name(),
            node.name(),
            "it has no next node for the successor " + Names.quote(stateNames.get(successor)));
      }
      if (next != null) {
        graph.addEdge(node(next));
      }
    }
    graph.endVertex();
    if (!byState.isEmpty()) {
      Text extra = byState.values().iterator().next();
      throw error(
          extra,
          node.name(),
          "the state of " + Names.quote(extra.value()) + " is no successor of its state");
    }
  }

  private Lasso readTrace() {
    int offset = json.offset();
    IntList prefix = new IntArrayList();
    IntList cycle = new IntArrayList();
    json.object(
        "a trace",
        "key",
        key -> {
          if (!key.value().matches("prefix|cycle")) {
            throw unknownKey(key, "prefix", "cycle");
          }
          json.texts(Names.quote(key.value()))
              .forEach(
                  name -> (key.value().equals("prefix") ? prefix : cycle).add(state(name, "")));
        });
    Lasso trace = new Lasso(prefix, cycle);
    if (cycle.isEmpty() || !game.initial().get(trace.get(0))) {
      throw source.error(offset, "a trace must start in an initial state, and have a cycle");
    }
    for (int position = 0; position < trace.size(); position++) {
      int next = trace.get(trace.after(position));
      if (!IntList.of(game.graph().successors(trace.get(position))).contains(next)) {
        throw source.error(
            offset,
            "the model has no step from "
                + Names.quote(stateNames.get(trace.get(position)))
                + " to "
                + Names.quote(stateNames.get(next)));
      }
    }
    return trace;
  }
}
