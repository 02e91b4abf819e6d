package quince.model.internal.json;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import quince.model.internal.Game;

/** Writes the Kripke structure under a game as a JSON model, one state a line. */
public final class KripkeWriter {
  private KripkeWriter() {}

  /** Writes what {@code observers} see too. Agents and actions are left out. */
  public static String write(Game game, Set<String> observers, Map<String, String> formulas) {
    List<List<String>> labels = byState(game.size(), game.labels());
    Map<String, BitSet> doubts = new LinkedHashMap<>(game.observations().implausible());
    doubts.keySet().retainAll(observers);
    List<List<String>> implausible = byState(game.size(), doubts);
    Map<String, int[]> views = new LinkedHashMap<>();
    observers.forEach(name -> views.put(name, game.observations().views().apply(name)));

    StringJoiner states = new StringJoiner(",\n    ", "{\n    ", "\n  }");
    for (int state = 0; state < game.size(); state++) {
      List<String> next = new ArrayList<>();
      for (int index = 0; index < game.graph().degree(state); index++) {
        next.add(game.stateNames().apply(game.graph().successor(state, index)));
      }
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("labels", labels.get(state));
      fields.put("next", next);
      if (!views.isEmpty()) {
        Map<String, Object> sees = new LinkedHashMap<>();
        for (Map.Entry<String, int[]> view : views.entrySet()) {
          sees.put(view.getKey(), String.valueOf(view.getValue()[state]));
        }
        fields.put("sees", sees);
      }
      if (!implausible.get(state).isEmpty()) {
        fields.put("implausible", implausible.get(state));
      }
      states.add(JsonText.of(game.stateNames().apply(state)) + ": " + JsonText.of(fields));
    }
    StringJoiner named = new StringJoiner(",\n    ", "{\n    ", "\n  }");
    formulas.forEach((name, text) -> named.add(JsonText.of(name) + ": " + JsonText.of(text)));
    return "{\n  \"initial\": "
        + JsonText.of(game.initial().stream().mapToObj(game.stateNames()).toList())
        + ",\n  \"states\": "
        + states
        + ",\n  \"formulas\": "
        + named
        + "\n}";
  }

  private static List<List<String>> byState(int size, Map<String, BitSet> statesByName) {
    List<List<String>> names = Stream.<List<String>>generate(ArrayList::new).limit(size).toList();
    statesByName.forEach((name, states) -> states.stream().forEach(s -> names.get(s).add(name)));
    return names;
  }
}
