package quince.automata.internal.alternating;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quince.base.internal.Graph;

class BisimulationTest {
  /** Refines all blocks in every round, until none splits. */
  private static int[] byRounds(Graph graph, int[] colours) {
    int[] leaders = colours;
    for (int round = 0; round <= graph.size(); round++) {
      int[] before = leaders;
      var firsts = new HashMap<List<Integer>, Integer>();
      leaders =
          IntStream.range(0, graph.size())
              .map(
                  node ->
                      firsts.computeIfAbsent(
                          IntStream.concat(IntStream.of(node), IntStream.of(graph.successors(node)))
                              .mapToObj(member -> before[member])
                              .toList(),
                          unused -> node))
              .toArray();
    }
    return leaders;
  }

  @Test
  void agreesWithPlainRefinement() {
    var random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int size = 1 + random.nextInt(40);
      int degree = 1 + random.nextInt(2);
      var builder = new Graph.Builder();
      var groups = List.<IntList>of(new IntArrayList(), new IntArrayList());
      var colours = new int[size];
      for (int node = 0; node < size; node++) {
        random.ints(degree, 0, size).forEach(builder::addEdge);
        builder.endVertex();
        colours[node] = random.nextInt(6) / 5;
        groups.get(colours[node]).add(node);
      }
      var graph = builder.build();
      assertThat(Bisimulation.ofGraph(graph, groups)).isEqualTo(byRounds(graph, colours));
    }
  }
}
