package quince.translate.internal.mcmas;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.model.internal.Moves;

/**
 * MCMAS's {@code -uniform}: goes through the ways to give some agents one memoryless strategy each,
 * on what they see, and cuts the game down to it. Only the choices that a cut reaches are varied.
 */
public final class UniformCuts {
  private static final Budget.Stage STAGE =
      new Budget.Stage("cutting the model down to uniform strategies", "states", "");

  /** An agent's choice among some actions, wherever it has one view. */
  private record Cell(int agent, int view, List<String> actions) {}

  private final Game game;
  private final Budget budget;
  private final Map<Integer, int[]> views = new HashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Cell, Integer> choices = new HashMap<>();

  private UniformCuts(Game game, List<String> agents, Budget budget) {
    this.game = game;
    this.budget = budget;
    agents.forEach(agent -> views.put(game.agents().indexOf(agent), game.view(agent)));
  }

  public static boolean some(Game game, List<String> agents, Predicate<Game> test, Budget budget) {
    UniformCuts cuts = new UniformCuts(game, agents, budget);
    while (!test.test(budget.during(STAGE, cuts::cut))) {
      if (!cuts.advance()) {
        return false;
      }
    }
    return true;
  }

  private boolean advance() {
    while (!cells.isEmpty()) {
      Cell last = cells.get(cells.size() - 1);
      if (choices.merge(last, 1, Integer::sum) < last.actions().size()) {
        return true;
      }
      choices.remove(cells.remove(cells.size() - 1));
    }
    return false;
  }

  private Game cut() {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    List<Integer> roots = game.initial().stream().boxed().toList();
    Game cut =
        maker.make(game.agents(), roots, state -> rules(state, maker), game.stateNames()::apply);
    return cut.over(game, maker.each(state -> state));
  }

  private Moves rules(int state, GameMaker<Integer> maker) {
    Moves moves = game.moves().get(state);
    List<List<String>> left =
        IntStream.range(0, game.agents().size()).mapToObj(agent -> left(agent, state)).toList();
    int[] uncut = new int[left.size()];
    return maker.tabulated(
        left,
        joint -> {
          Arrays.setAll(
              uncut, agent -> moves.actions(agent).indexOf(left.get(agent).get(joint[agent])));
          return game.successors(state, uncut).boxed().toList();
        });
  }

  private List<String> left(int agent, int state) {
    List<String> actions = game.moves().get(state).actions(agent);
    if (!views.containsKey(agent) || actions.size() == 1) {
      return actions;
    }
    Cell cell = new Cell(agent, views.get(agent)[state], actions);
    if (choices.putIfAbsent(cell, 0) == null) {
      cells.add(cell);
    }
    return List.of(actions.get(requireNonNull(choices.get(cell))));
  }
}
