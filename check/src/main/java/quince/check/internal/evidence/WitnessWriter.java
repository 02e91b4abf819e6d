package quince.check.internal.evidence;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.internal.json.JsonText;
import quince.model.internal.Game;

/** Writes a witness file, with one node or trace a line. */
public final class WitnessWriter {
  private WitnessWriter() {}

  public static String write(Evidence evidence, Game game) {
    if (evidence instanceof Evidence.Traces traces) {
      return traces.plays().stream()
          .map(play -> trace(play, game))
          .collect(Collectors.joining(",\n  ", "{\"traces\": [\n  ", "]}"));
    }
    Evidence.Choices choices = (Evidence.Choices) evidence;
    Witness witness = choices.witness();
    String initial = JsonText.of(witness.initial().stream().mapToObj(witness.names()).toList());
    String head = "{" + (choices.partial() ? "\"partial\": true,\n " : "") + "\"initial\": ";
    return IntStream.range(0, witness.size())
        .mapToObj(
            node -> JsonText.of(witness.names().apply(node)) + ": " + node(node, choices, game))
        .collect(Collectors.joining(",\n  ", head + initial + ",\n \"nodes\": {\n  ", "}}"));
  }

  private static String trace(Lasso play, Game game) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("prefix", play.prefix().intStream().mapToObj(game.stateNames()).toList());
    fields.put("cycle", play.cycle().intStream().mapToObj(game.stateNames()).toList());
    return JsonText.of(fields);
  }

  private static String node(int node, Evidence.Choices choices, Game game) {
    Witness witness = choices.witness();
    Map<String, Object> values = new LinkedHashMap<>();
    Map<String, String> given = witness.choices().get(node);
    given.forEach(
        (name, value) ->
            values.put(
                name, choices.propositions().contains(name) ? Boolean.valueOf(value) : value));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("state", game.stateNames().apply(witness.states()[node]));
    fields.put("choices", values);
    fields.put(
        "next", Arrays.stream(witness.graph().successors(node)).mapToObj(witness.names()).toList());
    return JsonText.of(fields);
  }
}
