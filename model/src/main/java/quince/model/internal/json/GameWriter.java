package quince.model.internal.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.model.internal.Outcome;

/** Writes a game as a JSON model. */
public final class GameWriter {
  private GameWriter() {}

  public static String write(Game game) {
    Set<String> observers = new LinkedHashSet<>(game.observers());
    observers.removeIf(name -> isFullyInformedAgent(game, name));
    return KripkeWriter.write(
        game, game.agents(), observers, Map.of(), (state, fields) -> addMoves(game, state, fields));
  }

  private static boolean isFullyInformedAgent(Game game, String observer) {
    return game.agents().contains(observer)
        && Arrays.equals(game.view(observer), game.graph().vertices())
        && game.observations().implausible(observer).isEmpty();
  }

  private static void addMoves(Game game, int state, Map<String, Object> fields) {
    Moves moves = game.moves().get(state);
    if (moves.actions().stream().anyMatch(own -> own.size() > 1 || !own.equals(moves.actions(0)))) {
      fields.remove("next");
      Map<String, List<String>> actions = new LinkedHashMap<>();
      game.agents().forEach(agent -> actions.put(agent, moves.actions(actions.size())));
      fields.put("actions", actions);
      fields.put("moves", moves(game, state));
    }
  }

  /** The commonest target comes last, as the move that all other joint actions take. */
  private static List<Map<String, Object>> moves(Game game, int state) {
    Map<Outcome, List<Map<String, String>>> patterns = new LinkedHashMap<>();
    collect(game, game.moves().get(state), game.moves().get(state).outcome(), Map.of(), patterns);
    Outcome usual =
        Collections.max(
                patterns.entrySet(), Comparator.comparingInt(entry -> entry.getValue().size()))
            .getKey();
    Function<Outcome, Object> target =
        leaf -> {
          List<String> names =
              Arrays.stream(leaf.successors()).mapToObj(game.successorNames(state)::get).toList();
          return names.size() == 1 ? names.get(0) : names;
        };
    patterns.remove(usual);
    List<Map<String, Object>> moves = new ArrayList<>();
    patterns.forEach(
        (leaf, ways) ->
            ways.forEach(
                on -> moves.add(new TreeMap<>(Map.of("on", on, "to", target.apply(leaf))))));
    moves.add(Map.of("to", target.apply(usual)));
    return moves;
  }

  private static void collect(
      Game game,
      Moves moves,
      Outcome outcome,
      Map<String, String> played,
      Map<Outcome, List<Map<String, String>>> patterns) {
    if (outcome.isLeaf()) {
      patterns.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(played);
    }
    for (int action = 0; action < outcome.byAction().size(); action++) {
      Map<String, String> more = new LinkedHashMap<>(played);
      more.put(game.agents().get(outcome.agent()), moves.actions(outcome.agent()).get(action));
      collect(game, moves, outcome.byAction().get(action), more, patterns);
    }
  }
}
