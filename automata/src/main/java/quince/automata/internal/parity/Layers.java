package quince.automata.internal.parity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Priorities;
import quince.base.internal.StrongComponents;

/**
 * The nested components of a graph with priorities on its edges (Carton and Maceiras, "Computing
 * the Rabin Index of a Parity Automaton"). The outermost layers are the strongly connected
 * components; a layer's children are its largest parts of the opposite parity. An infinite path has
 * the parity of the innermost layer that it ends up in.
 */
public final class Layers {
  /** A set of vertices, with the edges between them whose priority is at least {@code least}. */
  public static final class Layer {
    private final @Nullable Layer parent;
    private final int least;

    /** The least priority that gives this layer its meaning. */
    private final int priority;

    private final List<Layer> rejecting;
    private boolean innermost = true;

    private Layer(@Nullable Layer parent, int least) {
      this.parent = parent;
      this.least = least;
      priority = parent == null ? least & 1 : parent.priority + 1;
      rejecting = parent == null ? new ArrayList<>(1) : new ArrayList<>(parent.rejecting);
      if (!Priorities.isAccepting(priority)) {
        rejecting.add(this);
      }
    }

    /** The rejecting ones among this layer and those around it, outermost first. */
    public List<Layer> rejecting() {
      return rejecting;
    }

    /** Whether every cycle in the layer has its parity. */
    public boolean isInnermost() {
      return innermost;
    }

    /** Whether this layer or one around it is accepting. */
    public boolean meetsAccepting() {
      return parent != null || Priorities.isAccepting(priority);
    }
  }

  private final int[] priorities;
  private final StrongComponents components;
  private final @Nullable Layer[] byVertex;

  public Layers(Graph graph, int[] priorities, Budget budget) {
    this.priorities = priorities;
    components = new StrongComponents(graph, budget);
    byVertex = new Layer[graph.size()];
    split(graph.vertices(), 0, null);
  }

  private void split(int[] vertices, int threshold, @Nullable Layer around) {
    IntPredicate kept = edge -> priorities[edge] >= threshold;
    for (int[] component : components.cyclic(vertices, kept)) {
      int[] leastByParity = {Integer.MAX_VALUE, Integer.MAX_VALUE};
      for (int edge : components.edgesWithin(component, kept)) {
        int parity = priorities[edge] & 1;
        leastByParity[parity] = Math.min(leastByParity[parity], priorities[edge]);
      }
      int least = Math.min(leastByParity[0], leastByParity[1]);
      Layer layer = around;
      if (layer == null || (layer.priority & 1) != (least & 1)) {
        layer = new Layer(around, least);
        for (int vertex : component) {
          byVertex[vertex] = layer;
        }
        if (around != null) {
          around.innermost = false;
        }
      }
      int opposite = leastByParity[1 - (least & 1)];
      if (opposite != Integer.MAX_VALUE) {
        split(component, opposite, layer);
      }
    }
  }

  /** The innermost layer of the vertex; none if it is on no cycle. */
  public @Nullable Layer of(int vertex) {
    return byVertex[vertex];
  }

  /** The innermost layer of the edge; none if it is on no cycle. */
  public @Nullable Layer of(int source, int target, int priority) {
    Layer a = byVertex[source];
    Layer b = byVertex[target];
    while (a != null && b != null && (a != b || priority < a.least)) {
      if (a.priority >= b.priority) {
        a = a.parent;
      } else {
        b = b.parent;
      }
    }
    return a == b ? a : null;
  }

  public List<Layer> rejecting(int vertex) {
    Layer layer = byVertex[vertex];
    return layer == null ? List.of() : layer.rejecting;
  }

  /** Gives a vertex's {@link Move}s equivalent priorities, as few as possible. */
  public LongUnaryOperator compression(int source) {
    return move -> {
      int target = Move.target(move);
      Layer layer = of(source, target, Move.priority(move));
      // An edge on no cycle takes its target's priority, so that more states look alike.
      layer = layer == null ? byVertex[target] : layer;
      return Move.to(target, layer == null ? 0 : layer.priority);
    };
  }
}
