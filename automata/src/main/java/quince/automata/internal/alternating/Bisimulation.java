package quince.automata.internal.alternating;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import quince.base.internal.Bdds;
import quince.base.internal.Graph;

/**
 * Finds the nodes that behave alike, by splitting blocks of nodes until their transitions agree.
 */
final class Bisimulation {
  private final AlternatingAutomaton automaton;
  private final Transitions algebra;
  private final Graph predecessors;

  /** A block is named by its first member. */
  private final int[] leaders;

  private final Int2ObjectMap<IntList> blocks = new Int2ObjectOpenHashMap<>();
  private final IntArrayFIFOQueue todo = new IntArrayFIFOQueue();
  private final BitSet waiting = new BitSet();

  private Bisimulation(AlternatingAutomaton automaton, Bdds bdds) {
    this.automaton = automaton;
    algebra = new Transitions(bdds);
    predecessors = automaton.graph().reversed();
    leaders = new int[automaton.size()];
  }

  /** For each node, the first node that is bisimilar to it. */
  static int[] leaders(AlternatingAutomaton automaton, Bdds bdds) {
    return new Bisimulation(automaton, bdds).refine();
  }

  private int[] refine() {
    Graph nodes = automaton.nodesByPlace();
    for (int place = 0; place < nodes.size(); place++) {
      IntList members = new IntArrayList();
      for (int i = 0; i < nodes.degree(place); i++) {
        members.add(nodes.successor(place, i));
      }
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
    Map<Transition, IntList> bySignature = new LinkedHashMap<>();
    for (int node : blocks.remove(leader)) {
      Transition signature =
          algebra.map(
              automaton.transition(node),
              move -> Move.to(leaders[Move.target(move)], Move.priority(move)));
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
