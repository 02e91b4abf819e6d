package quince.games.internal.parity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Priorities;
import quince.base.internal.StrongComponents;
import quince.games.internal.parity.ParityGame.Solution;

/** Checks a solution without solving: with the winners' moves fixed, only cycles remain. */
public final class Verifier {
  private Verifier() {}

  /** What is wrong with the solution; nothing if both strategies win their regions. */
  public static List<String> flaws(ParityGame game, Solution solution, Budget budget) {
    List<String> flaws = new ArrayList<>();
    Graph graph = game.graph();
    boolean[] eveWins = solution.eveWins();
    Graph.Builder plays = new Graph.Builder();
    for (int vertex = 0; vertex < game.size(); vertex++) {
      boolean winnerMoves = game.eveOwns()[vertex] == eveWins[vertex];
      boolean moves = false;
      for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
        int target = graph.target(edge);
        if (!winnerMoves || target == solution.strategy()[vertex]) {
          moves = true;
          plays.addEdge(target);
          if (eveWins[target] != eveWins[vertex]) {
            flaws.add("the play can leave the winner's region, from " + vertex + " to " + target);
          }
        }
      }
      if (!moves) {
        flaws.add("the strategy has no legal move at " + vertex);
      }
      plays.endVertex();
    }
    if (flaws.isEmpty()) {
      findLostCycles(plays.build(), game.priorities(), eveWins, flaws, budget);
    }
    return flaws;
  }

  private static void findLostCycles(
      Graph plays, int[] priorities, boolean[] eveWins, List<String> flaws, Budget budget) {
    StrongComponents components = new StrongComponents(plays, budget);
    Deque<int[]> todo = new ArrayDeque<>(components.cyclic(plays.vertices(), edge -> true));
    while (!todo.isEmpty()) {
      int[] component = todo.pop();
      int least = Integer.MAX_VALUE;
      int worst = -1;
      for (int vertex : component) {
        least = Math.min(least, priorities[vertex]);
        boolean bad = Priorities.isAccepting(priorities[vertex]) != eveWins[vertex];
        worst = bad && (worst < 0 || priorities[vertex] < priorities[worst]) ? vertex : worst;
      }
      if (worst >= 0 && priorities[worst] == least) {
        flaws.add("the loser can keep to a cycle through " + worst + ", of priority " + least);
      } else if (worst >= 0) {
        int threshold = priorities[worst];
        int[] rest =
            Arrays.stream(component).filter(vertex -> priorities[vertex] >= threshold).toArray();
        todo.addAll(components.cyclic(rest, edge -> true));
      }
    }
  }
}
