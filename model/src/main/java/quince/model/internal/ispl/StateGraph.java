package quince.model.internal.ispl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.Moves;

/** Some states of a program, as the values of its variables, and steps among them. */
public record StateGraph(List<int[]> states, List<Edge> edges) {
  private static final Budget.Stage STAGE =
      new Budget.Stage("listing the model's transitions", "transitions", "");

  /** A joint action that leads from one state to another, by their places in the list. */
  public record Edge(int from, List<String> actions, int to) {}

  /** All that is reachable, with the initial states first. */
  public static StateGraph of(Program program, Budget budget) {
    Explorer explorer = new Explorer(program, Deadlocks.STOP, budget);
    Game game = explorer.explore(warning -> {}).game();
    BitSet deadEnd = game.label(Exploration.DEAD_END);
    int[] real = IntStream.range(0, game.size()).filter(state -> !deadEnd.get(state)).toArray();
    return new StateGraph(
        Arrays.stream(real).mapToObj(explorer::values).toList(),
        budget.during(STAGE, () -> edges(game, real, budget)));
  }

  private static List<Edge> edges(Game game, int[] real, Budget budget) {
    List<Edge> edges = new ArrayList<>();
    for (int from = 0; from < real.length; from++) {
      Moves moves = game.moves().get(real[from]);
      int[] joint = new int[game.agents().size()];
      do {
        List<String> actions =
            IntStream.range(0, joint.length)
                .mapToObj(agent -> moves.actions(agent).get(joint[agent]))
                .toList();
        for (int index : moves.successors(joint)) {
          int to = Arrays.binarySearch(real, game.graph().successor(real[from], index));
          if (to >= 0) {
            edges.add(new Edge(from, actions, to));
          }
        }
        budget.reached(edges.size());
      } while (advance(joint, moves));
    }
    return edges;
  }

  private static boolean advance(int[] joint, Moves moves) {
    for (int agent = joint.length - 1; agent >= 0; agent--) {
      joint[agent] = (joint[agent] + 1) % moves.actions(agent).size();
      if (joint[agent] > 0) {
        return true;
      }
    }
    return false;
  }
}
