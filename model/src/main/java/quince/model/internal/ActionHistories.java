package quince.model.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import quince.base.internal.Budget;

/**
 * Stores the last joint action in the state, so that histories show what was played (Guelev, "On
 * Qualitative Preference in Alternating-time Temporal Logic with Strategy Contexts", section 1.2).
 */
public final class ActionHistories {
  private static final Budget.Stage STAGE =
      new Budget.Stage("adding the actions to the states", "states", "states_with_actions");

  /** {@code played} names the actions of the agents that had a choice. */
  private record Arrival(int state, List<String> played) {
    String name(Game game) {
      String after = played.isEmpty() ? "" : " after " + String.join(", ", played);
      return game.stateNames().apply(state) + after;
    }
  }

  private ActionHistories() {}

  public static Game of(Game game, Budget budget) {
    return budget.during(STAGE, () -> unfolded(game, budget));
  }

  private static Game unfolded(Game game, Budget budget) {
    GameMaker<Arrival> maker = new GameMaker<>(budget);
    List<Arrival> roots =
        game.initial().stream().mapToObj(state -> new Arrival(state, List.of())).toList();
    Function<Arrival, Moves> rules =
        from ->
            maker.tabulated(
                game.moves().get(from.state).actions(), joint -> after(game, from.state, joint));
    Game unfolded = maker.make(game.agents(), roots, rules, arrival -> arrival.name(game));
    return unfolded.over(game, maker.each(Arrival::state));
  }

  private static List<Arrival> after(Game game, int state, int[] joint) {
    Moves moves = game.moves().get(state);
    List<String> played =
        IntStream.range(0, joint.length)
            .filter(agent -> moves.actions(agent).size() > 1)
            .mapToObj(
                agent -> game.agents().get(agent) + "=" + moves.actions(agent).get(joint[agent]))
            .toList();
    return game.successors(state, joint).mapToObj(next -> new Arrival(next, played)).toList();
  }
}
