package quince.check.internal.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.TupleNumbering;

/** The product of an arena with some goals' automata. A vertex has yet to read its state. */
public final class GoalProduct {
  private static final Budget.Stage STAGE =
      new Budget.Stage("multiplying the goals into the model", "states", "states_with_goals");

  /** Which successors count. */
  public interface Steps {
    /** Their indices, given the goals' memories after reading the state. */
    int[] from(int state, int[] memories);
  }

  private final List<Goal> goals;
  private final TupleNumbering vertices = new TupleNumbering();
  private final List<int[]> priorities = new ArrayList<>();
  private final Graph graph;

  /** Each root is a state and then the goals' memories. The roots are numbered first. */
  public GoalProduct(List<Goal> goals, List<int[]> roots, Steps steps, Budget budget) {
    this.goals = goals;
    roots.forEach(vertices::number);
    graph = budget.during(STAGE, () -> explore(steps, budget));
  }

  private Graph explore(Steps steps, Budget budget) {
    Graph model = goals.get(0).arena().graph();
    Graph.Builder builder = new Graph.Builder();
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      int[] memories = memoriesAfter(vertex);
      priorities.add(edges(vertex).mapToInt(Edge::priority).toArray());
      for (int index : steps.from(state(vertex), memories)) {
        builder.addEdge(vertices.number(key(model.successor(state(vertex), index), memories)));
      }
      builder.endVertex();
      budget.reached(vertices.size());
    }
    return builder.build();
  }

  public static int[] key(int state, int[] memories) {
    return IntStream.concat(IntStream.of(state), Arrays.stream(memories)).toArray();
  }

  private Stream<Edge> edges(int vertex) {
    return IntStream.range(0, goals.size())
        .mapToObj(goal -> goals.get(goal).read(vertices.get(vertex, goal + 1), state(vertex)));
  }

  public Graph graph() {
    return graph;
  }

  public int[] key(int vertex) {
    return vertices.get(vertex);
  }

  public int state(int vertex) {
    return vertices.get(vertex, 0);
  }

  public int[] memoriesAfter(int vertex) {
    return edges(vertex).mapToInt(Edge::target).toArray();
  }

  /** Each goal's priority as it reads the vertex's state. */
  public int[] priorities(int vertex) {
    return priorities.get(vertex);
  }
}
