package quince.base.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A directed graph in flat arrays. Edges are numbered, and those of a vertex are consecutive. */
public record Graph(int[] offsets, int[] targets) {

  /** Takes the edges of vertex 0, then those of vertex 1, and so on. */
  public static final class Builder {
    private final IntArrayList offsets = IntArrayList.of(0);
    private final IntArrayList targets = new IntArrayList();

    public void addEdge(int target) {
      targets.add(target);
    }

    public void endVertex() {
      offsets.add(targets.size());
    }

    public Graph build() {
      return new Graph(offsets.toIntArray(), targets.toIntArray());
    }
  }

  /** The graph whose edges, in any order, are {@code sources[i] -> targets[i]}. */
  public static Graph of(int size, IntArrayList sources, IntArrayList targets) {
    int[] offsets = new int[size + 1];
    for (int edge = 0; edge < sources.size(); edge++) {
      offsets[sources.getInt(edge)]++;
    }
    accumulate(offsets);
    int[] sorted = new int[sources.size()];
    for (int edge = sources.size() - 1; edge >= 0; edge--) {
      sorted[--offsets[sources.getInt(edge)]] = targets.getInt(edge);
    }
    return new Graph(offsets, sorted);
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  public int size() {
    return offsets.length - 1;
  }

  public int edgeCount() {
    return targets.length;
  }

  public int firstEdge(int vertex) {
    return offsets[vertex];
  }

  /** One past the vertex's last edge. */
  public int endEdge(int vertex) {
    return offsets[vertex + 1];
  }

  public int target(int edge) {
    return targets[edge];
  }

  public int degree(int vertex) {
    return offsets[vertex + 1] - offsets[vertex];
  }

  public int successor(int vertex, int index) {
    return targets[offsets[vertex] + index];
  }

  public int[] successors(int vertex) {
    return Arrays.copyOfRange(targets, firstEdge(vertex), endEdge(vertex));
  }

  public int[] vertices() {
    return IntStream.range(0, size()).toArray();
  }

  public Graph reversed() {
    int[] ends = new int[offsets.length];
    for (int target : targets) {
      ends[target]++;
    }
    accumulate(ends);
    int[] sources = new int[targets.length];
    for (int vertex = size() - 1; vertex >= 0; vertex--) {
      for (int edge = firstEdge(vertex); edge < endEdge(vertex); edge++) {
        sources[--ends[targets[edge]]] = vertex;
      }
    }
    return new Graph(ends, sources);
  }

  /** The successors of the given vertices. */
  public BitSet image(BitSet from) {
    BitSet image = new BitSet(size());
    for (int vertex = from.nextSetBit(0); vertex >= 0; vertex = from.nextSetBit(vertex + 1)) {
      for (int edge = firstEdge(vertex); edge < endEdge(vertex); edge++) {
        image.set(targets[edge]);
      }
    }
    return image;
  }

  /** The given vertices and all that they reach. */
  public BitSet reachable(BitSet from) {
    BitSet seen = (BitSet) from.clone();
    IntArrayList todo = IntArrayList.wrap(Bits.toArray(from));
    while (!todo.isEmpty()) {
      int vertex = todo.popInt();
      for (int edge = firstEdge(vertex); edge < endEdge(vertex); edge++) {
        if (!seen.get(targets[edge])) {
          seen.set(targets[edge]);
          todo.add(targets[edge]);
        }
      }
    }
    return seen;
  }
}
