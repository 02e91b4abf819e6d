package quince.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StrongComponentsTest {
  @Test
  void componentsAreMutualReachabilityBottomFirst() {
    var random = new Random(1);
    for (int round = 0; round < 200; round++) {
      var builder = new Graph.Builder();
      for (int vertex = 0; vertex < 12; vertex++) {
        random.ints(random.nextInt(3), 0, 12).forEach(builder::addEdge);
        builder.endVertex();
      }
      var graph = builder.build();
      var earlier = new BitSet();
      for (int[] component :
          new StrongComponents(graph, Budget.unlimited()).of(graph.vertices(), edge -> true)) {
        var forward = graph.reachable(Bits.of(component[0]));
        var backward = graph.reversed().reachable(Bits.of(component[0]));
        assertThat(Bits.of(component)).isEqualTo(Bits.intersection(forward, backward));
        earlier.or(Bits.of(component));
        assertThat(Bits.isSubset(forward, earlier)).isTrue();
      }
      assertThat(earlier.cardinality()).isEqualTo(12);
    }
  }
}
