package quince.automata.internal.alternating;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import quince.automata.internal.parity.Move;
import quince.base.internal.Graph;

/** Finds the nodes that behave alike, by splitting blocks until their transitions agree. */
public final class Bisimulation {
  /** A node's transition with its moves redirected. Equal ones mean alike nodes. */
  public interface Signatures {
    Object of(int node, LongUnaryOperator redirection);
  }

  private final Signatures signatures;
  private final Graph predecessors;

  /** The nodes, block after block. In each, those whose signatures may have changed come first. */
  private final int[] members;

  private final int[] positions;

  /** Each node's block. Blocks take their names from the nodes of their group, in no set order. */
  private final int[] blocks;

  private final Block[] byName;

  /** By name, how many of a block's members may have changed. */
  private final int[] changed;

  private final IntArrayFIFOQueue todo = new IntArrayFIFOQueue();

  private record Block(IntIterator freeNames, int start, int end) {}

  private Bisimulation(Graph graph, Signatures signatures) {
    this.signatures = signatures;
    predecessors = graph.reversed();
    members = new int[graph.size()];
    positions = new int[graph.size()];
    blocks = new int[graph.size()];
    byName = new Block[graph.size()];
    changed = new int[graph.size()];
  }

  /** For each node, the first bisimilar one in its group. The groups hold all nodes. */
  public static int[] leaders(Graph graph, List<IntList> groups, Signatures signatures) {
    return new Bisimulation(graph, signatures).refine(groups);
  }

  /** The same where alike nodes have alike successors, in order. */
  public static int[] ofGraph(Graph graph, List<IntList> groups) {
    IntFunction<LongStream> moves =
        node -> Arrays.stream(graph.successors(node)).mapToLong(next -> Move.to(next, 0));
    return leaders(
        graph,
        groups,
        (node, redirection) -> LongArrayList.toList(moves.apply(node).map(redirection)));
  }

  private int[] refine(List<IntList> groups) {
    int filled = 0;
    for (IntList group : groups) {
      if (!group.isEmpty()) {
        int start = filled;
        filled = place(group, start);
        found(new Block(group.iterator(), start, filled));
        group.forEach(this::markChanged);
      }
    }
    while (!todo.isEmpty()) {
      split(todo.dequeueInt());
    }
    int[] firsts = new int[blocks.length];
    int[] leaders = new int[blocks.length];
    Arrays.fill(firsts, -1);
    for (IntList group : groups) {
      for (int i = 0; i < group.size(); i++) {
        int node = group.getInt(i);
        firsts[blocks[node]] = firsts[blocks[node]] < 0 ? node : firsts[blocks[node]];
        leaders[node] = firsts[blocks[node]];
      }
    }
    return leaders;
  }

  /** The largest part keeps the block's name, so a node is renamed only logarithmically often. */
  private void split(int name) {
    List<Block> parts = sortBySignature(byName[name], changed[name]);
    Block largest = Collections.max(parts, Comparator.comparingInt(part -> part.end - part.start));
    parts.remove(largest);
    byName[name] = largest;
    changed[name] = 0;
    IntList renamed = new IntArrayList();
    for (Block part : parts) {
      found(part);
      renamed.addElements(renamed.size(), members, part.start, part.end - part.start);
    }
    for (int i = 0; i < renamed.size(); i++) {
      for (int j = 0; j < predecessors.degree(renamed.getInt(i)); j++) {
        markChanged(predecessors.successor(renamed.getInt(i), j));
      }
    }
  }

  /** Returns the parts. The unchanged members still agree, so one speaks for all. */
  private List<Block> sortBySignature(Block block, int changedCount) {
    LongUnaryOperator redirection = Move.redirection(blocks);
    int unchanged = block.start + changedCount;
    Map<Object, IntList> parts = new LinkedHashMap<>();
    for (int at = block.start; at < unchanged; at++) {
      Object signature = signatures.of(members[at], redirection);
      parts.computeIfAbsent(signature, unused -> new IntArrayList(2)).add(members[at]);
    }
    IntList likeUnchanged =
        unchanged == block.end
            ? null
            : parts.remove(signatures.of(members[unchanged], redirection));
    List<Block> sorted = new ArrayList<>();
    int filled = block.start;
    for (IntList part : parts.values()) {
      sorted.add(new Block(block.freeNames, filled, filled + part.size()));
      filled = place(part, filled);
    }
    if (likeUnchanged != null) {
      place(likeUnchanged, filled);
    }
    if (unchanged < block.end) {
      sorted.add(new Block(block.freeNames, filled, block.end));
    }
    return sorted;
  }

  /** Returns the position after the last of the nodes. */
  private int place(IntList nodes, int start) {
    for (int i = 0; i < nodes.size(); i++) {
      put(nodes.getInt(i), start + i);
    }
    return start + nodes.size();
  }

  private void put(int node, int position) {
    members[position] = node;
    positions[node] = position;
  }

  private void found(Block block) {
    int name = block.freeNames.nextInt();
    byName[name] = block;
    for (int at = block.start; at < block.end; at++) {
      blocks[members[at]] = name;
    }
  }

  private void markChanged(int node) {
    int name = blocks[node];
    int boundary = byName[name].start + changed[name];
    if (byName[name].end - byName[name].start > 1 && positions[node] >= boundary) {
      put(members[boundary], positions[node]);
      put(node, boundary);
      if (changed[name]++ == 0) {
        todo.enqueue(name);
      }
    }
  }
}
