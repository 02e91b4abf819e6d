package quince.check.internal.evidence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;

/** A witness file as written. Its keys and types are checked here, and its names against a game. */
public final class WitnessFile {
  /** A node as written. */
  public record Node(Text name, Text state, Map<String, String> choices, List<Text> next) {}

  /** A trace as written, from this offset on. */
  public record Trace(int offset, List<Text> prefix, List<Text> cycle) {}

  public final List<Text> initial = new ArrayList<>();
  public final List<Node> nodes = new ArrayList<>();
  public final List<Trace> traces = new ArrayList<>();
  final Source source;
  private final JsonCursor json;
  private boolean partial;

  public WitnessFile(Source source) {
    this.source = source;
    json = new JsonCursor(source);
    json.object("a witness", "key", this::readKey);
    json.end();
    if (!traces.isEmpty() && !nodes.isEmpty()) {
      throw source.error(0, "a witness has nodes or traces, not both");
    }
  }

  /** Whether the file says that it leaves out successors. */
  public boolean isPartial() {
    return partial;
  }

  public Set<String> stateNames() {
    return Stream.concat(
            nodes.stream().map(Node::state),
            traces.stream()
                .flatMap(trace -> Stream.concat(trace.prefix().stream(), trace.cycle().stream())))
        .map(Text::value)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  InputException error(Text place, Text node, String cause) {
    return source.error(place.offset(), "node " + Names.quote(node.value()) + ": " + cause);
  }

  private void readKey(Text key) {
    switch (key.value()) {
      case "initial" -> initial.addAll(json.texts("'initial'"));
      case "partial" -> partial = json.text("'partial'").value().equals("true");
      case "$schema" -> json.text("'$schema'");
      case "nodes" -> json.object("'nodes'", "node", this::readNode);
      case "traces" -> traces.addAll(json.list("'traces'", this::readTrace));
      default -> throw json.unknownKey(key, List.of("initial", "nodes", "traces"));
    }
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
            default -> throw json.unknownKey(key, List.of("state", "choices", "next"));
          }
        });
    if (state.isEmpty()) {
      throw error(name, name, "it has no 'state'");
    }
    nodes.add(new Node(name, state.get(0), choices, next));
  }

  private Trace readTrace() {
    Trace trace = new Trace(json.offset(), new ArrayList<>(), new ArrayList<>());
    json.object(
        "a trace",
        "key",
        key -> {
          switch (key.value()) {
            case "prefix" -> trace.prefix().addAll(json.texts("'prefix'"));
            case "cycle" -> trace.cycle().addAll(json.texts("'cycle'"));
            default -> throw json.unknownKey(key, List.of("prefix", "cycle"));
          }
        });
    return trace;
  }
}
