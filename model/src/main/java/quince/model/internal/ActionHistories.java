package quince.model.internal;

import java.util.Arrays;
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
  private record Arrival(int state, List<String> played) {}

  private ActionHistories() {}

  public static Game of(Game game, Budget budget) {
    return budget.during(STAGE, () -> unfolded(game, budget));
  }

  private static Game unfolded(Game game, Budget budget) {
    GameMaker<Arrival> maker = new GameMaker<>(budget);
    Function<Arrival, Moves> rules =
        from -> {
          Moves moves = game.moves().get(from.state());
          return maker.tabulated(
              moves.actions(),
              joint -> {
                List<String> played =
                    IntStream.range(0, joint.length)
                        .filter(agent -> moves.actions(agent).size() > 1)
                        .mapToObj(
                            agent ->
                                game.agents().get(agent)
                                    + "="
                                    + moves.actions(agent).get(joint[agent]))
                        .toList();
                return Arrays.stream(moves.successors(joint))
                    .mapToObj(
                        index -> new Arrival(game.graph().successor(from.state(), index), played))
                    .toList();
              });
        };
    return maker
        .make(
            game.agents(),
            game.initial().stream().mapToObj(state -> new Arrival(state, List.of())).toList(),
            rules,
            at ->
                game.stateNames().apply(at.state())
                    + (at.played().isEmpty() ? "" : " after " + String.join(", ", at.played())))
        .over(game, maker.each(Arrival::state));
  }
}
