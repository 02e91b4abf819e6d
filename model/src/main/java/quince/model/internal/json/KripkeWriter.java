package quince.model.internal.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import quince.model.internal.Game;

/** Writes the Kripke structure under a game as a JSON model. */
public final class KripkeWriter {
  private KripkeWriter() {}

  /** Writes what {@code observers} see too. Agents and actions are left out. */
  public static String write(Game game, Set<String> observers, Map<String, String> formulas) {
    return write(game, List.of(), observers, formulas, (state, fields) -> {});
  }

  /** {@code more} may change each state's fields. */
  static String write(
      Game game,
      List<String> agents,
      Set<String> observers,
      Map<String, String> formulas,
      BiConsumer<Integer, Map<String, Object>> more) {
    Map<String, int[]> views = new LinkedHashMap<>();
    observers.forEach(name -> views.put(name, game.observations().views().apply(name)));
    List<List<String>> labels = game.labelsByState();
    ModelText text =
        new ModelText(agents, game.initial().stream().mapToObj(game.stateNames()).toList());
    for (int state = 0; state < game.size(); state++) {
      Map<String, Object> fields =
          text.state(game.stateNames().apply(state), labels.get(state), game.successorNames(state));
      more.accept(state, fields);
      Map<String, String> sees = new LinkedHashMap<>();
      List<String> doubters = new ArrayList<>();
      for (Map.Entry<String, int[]> view : views.entrySet()) {
        sees.put(view.getKey(), String.valueOf(view.getValue()[state]));
        if (game.observations().implausible(view.getKey()).get(state)) {
          doubters.add(view.getKey());
        }
      }
      if (!sees.isEmpty()) {
        fields.put("sees", sees);
      }
      if (!doubters.isEmpty()) {
        fields.put("implausible", doubters);
      }
    }
    return text.with(formulas);
  }
}
