package quince.automata.internal.alternating;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import quince.base.internal.Graph;

/**
 * Finds the nodes that behave alike, by splitting blocks of nodes until their transitions agree.
 */
public final class Bisimulation {
  /** A node's transition with its moves redirected. Equal ones mean alike nodes. */
  public interface Signatures {
    Object of(int node, LongUnaryOperator redirection);
  }

  private final Signatures signatures;
  private final Graph predecessors;

  /** A block is named by its first member. */
  private final int[] leaders;

  private final Int2ObjectMap<IntList> blocks = new Int2ObjectOpenHashMap<>();
  private final IntArrayFIFOQueue todo = new IntArrayFIFOQueue();
  private final BitSet waiting = new BitSet();

  private Bisimulation(Graph graph, Signatures signatures) {
    this.signatures = signatures;
    predecessors = graph.reversed();
    leaders = new int[graph.size()];
  }

  /** For each node of the graph, the first node in its group that is bisimilar to it. */
  public static int[] leaders(Graph graph, List<IntList> groups, Signatures signatures) {
    return new Bisimulation(graph, signatures).refine(groups);
  }

  /** The same where alike nodes have alike successors, in order. */
  public static int[] ofGraph(Graph graph, List<IntList> groups) {
    return leaders(
        graph,
        groups,
        (node, redirection) ->
            LongArrayList.toList(
                Arrays.stream(graph.successors(node))
                    .mapToLong(next -> Move.to(next, 0))
                    .map(redirection)));
  }

  private int[] refine(List<IntList> groups) {
    for (IntList members : groups) {
      if (!members.isEmpty()) {
        found(members);
        schedule(members.getInt(0));
      }
    }
    while (!todo.isEmpty()) {
      int leader = todo.dequeueInt();
      waiting.clear(leader);
      split(leader);
    }
    return leaders;
  }

  private void split(int leader) {
    Map<Object, IntList> bySignature = new LinkedHashMap<>();
    for (int node : blocks.remove(leader)) {
      Object signature = signatures.of(node, Move.redirection(leaders));
      bySignature.computeIfAbsent(signature, unused -> new IntArrayList(2)).add(node);
    }
    bySignature.values().forEach(this::found);
    for (IntList part : bySignature.values()) {
      for (int i = 0; i < part.size() && part.getInt(0) != leader; i++) {
        for (int j = 0; j < predecessors.degree(part.getInt(i)); j++) {
          schedule(leaders[predecessors.successor(part.getInt(i), j)]);
        }
      }
    }
  }

  private void found(IntList members) {
    for (int i = 0; i < members.size(); i++) {
      leaders[members.getInt(i)] = members.getInt(0);
    }
    if (members.size() > 1) {
      blocks.put(members.getInt(0), members);
    }
  }

  private void schedule(int leader) {
    if (!waiting.get(leader) && blocks.containsKey(leader)) {
      waiting.set(leader);
      todo.enqueue(leader);
    }
  }
}
