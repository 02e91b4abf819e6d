package quince.base.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Strongly connected components of subgraphs (Tarjan, "Depth-First Search and Linear Graph
 * Algorithms"), without recursion. A call costs time linear in the subgraph, not in the graph.
 */
public final class StrongComponents {
  private static final int OUTSIDE = 0;
  private static final int UNVISITED = -1;

  private final Graph graph;
  private final Budget budget;
  private final int[] index;
  private final int[] low;
  private final int[] nextEdge;
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList open = new IntArrayList();

  public StrongComponents(Graph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    index = new int[graph.size()];
    low = new int[graph.size()];
    nextEdge = new int[graph.size()];
  }

  /** The components among these vertices and edges; each comes after all that it reaches. */
  public List<int[]> of(int[] vertices, IntPredicate edges) {
    mark(vertices, UNVISITED);
    List<int[]> components = new ArrayList<>();
    for (int root : vertices) {
      if (index[root] == UNVISITED) {
        search(root, edges, components);
      }
    }
    return components;
  }

  /** Only the components that hold a cycle. */
  public List<int[]> cyclic(int[] vertices, IntPredicate edges) {
    List<int[]> components = of(vertices, edges);
    components.removeIf(component -> component.length == 1 && !loops(component[0], edges));
    return components;
  }

  /** The edges that pass the test and lead from one of these vertices to another. */
  public int[] edgesWithin(int[] vertices, IntPredicate edges) {
    mark(vertices, UNVISITED);
    IntArrayList within = new IntArrayList();
    for (int vertex : vertices) {
      for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
        if (index[graph.target(edge)] != OUTSIDE && edges.test(edge)) {
          within.add(edge);
        }
      }
    }
    mark(vertices, OUTSIDE);
    return within.toIntArray();
  }

  private boolean loops(int vertex, IntPredicate edges) {
    for (int edge = graph.firstEdge(vertex); edge < graph.endEdge(vertex); edge++) {
      if (graph.target(edge) == vertex && edges.test(edge)) {
        return true;
      }
    }
    return false;
  }

  private void search(int root, IntPredicate edges, List<int[]> components) {
    visit(root);
    while (!path.isEmpty()) {
      int vertex = path.topInt();
      if (nextEdge[vertex] < graph.endEdge(vertex)) {
        int edge = nextEdge[vertex]++;
        int target = graph.target(edge);
        if (index[target] == OUTSIDE || !edges.test(edge)) {
          continue;
        }
        if (index[target] == UNVISITED) {
          visit(target);
        } else {
          low[vertex] = Math.min(low[vertex], index[target]);
        }
      } else {
        path.popInt();
        if (low[vertex] == index[vertex]) {
          components.add(close(vertex));
        } else {
          low[path.topInt()] = Math.min(low[path.topInt()], low[vertex]);
        }
      }
    }
  }

  /** A vertex's index is its height on the stack of open vertices. */
  private void visit(int vertex) {
    budget.tick();
    open.add(vertex);
    path.add(vertex);
    index[vertex] = open.size();
    low[vertex] = open.size();
    nextEdge[vertex] = graph.firstEdge(vertex);
  }

  private int[] close(int root) {
    int from = index[root] - 1;
    int[] component = Arrays.copyOfRange(open.elements(), from, open.size());
    open.size(from);
    mark(component, OUTSIDE);
    return component;
  }

  private void mark(int[] vertices, int status) {
    for (int vertex : vertices) {
      index[vertex] = status;
    }
  }
}
