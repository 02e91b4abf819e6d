package quince.model.internal.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import quince.base.internal.json.JsonText;

/** Lays out a JSON model, one state a line. */
public final class ModelText {
  private final List<String> agents;
  private final List<String> initial;
  private final Map<String, Map<String, Object>> states = new LinkedHashMap<>();

  public ModelText(List<String> agents, List<String> initial) {
    this.agents = agents;
    this.initial = initial;
  }

  /** Adds a state, and returns its fields for the caller to add to. */
  public Map<String, Object> state(String name, List<String> labels, List<String> next) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("labels", labels);
    fields.put("next", next);
    states.put(name, fields);
    return fields;
  }

  /** The model's text, with these formulas in it. */
  public String with(Map<String, String> formulas) {
    return "{\n"
        + (agents.isEmpty() ? "" : "  \"agents\": " + JsonText.of(agents) + ",\n")
        + "  \"initial\": "
        + JsonText.of(initial)
        + ",\n  \"states\": "
        + lines(states)
        + (formulas.isEmpty() ? "" : ",\n  \"formulas\": " + lines(formulas))
        + "\n}";
  }

  private static String lines(Map<String, ?> members) {
    StringJoiner lines = new StringJoiner(",\n    ", "{\n    ", "\n  }");
    members.forEach((name, value) -> lines.add(JsonText.of(name) + ": " + JsonText.of(value)));
    return lines.toString();
  }
}
