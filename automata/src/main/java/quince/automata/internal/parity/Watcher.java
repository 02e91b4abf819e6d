package quince.automata.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;

/**
 * A deterministic parity automaton that watches traces branch and merge, and accepts when none of
 * them is bad. It reads only how old tracks continue as new ones, so one watcher serves every state
 * of a model, and each of its steps is computed once.
 *
 * <p>A track is a copy of some automaton inside a rejecting {@link Layers layer}; a copy outside
 * all such layers has none, which makes safety a plain subset construction. A trace is bad if it
 * stays on tracks for ever and takes marked links infinitely often. Tracks whose links are all
 * marked share one breakpoint (Miyano and Hayashi, "Alternating Finite Automata on ω-Words"). Only
 * the others get Safra trees (Piterman, "From Nondeterministic Büchi and Streett Automata to
 * Deterministic Parity Automata"), and tracks of different layers never share one.
 *
 * <p>The breakpoint and the trees' nodes are ranked together by age. That order is a branch of the
 * Zielonka tree of their conjunction, kept for the living nodes only, so one priority serves all.
 */
public final class Watcher {
  private static final int NONE = -1;

  /** The state before any track exists. */
  public static final int START = 0;

  /** The next state and the priority of a step. */
  public record Step(int state, int priority) {}

  /** One step's input: first every new track, then the links to them. */
  public static final class Letter {
    private static final int HEADER = 2;
    private final IntArrayList code = new IntArrayList();

    public Letter(int state) {
      code.add(state);
      code.add(0);
    }

    /** Adds a track; it is {@code weak} if every link of its layer is marked. */
    public void addTrack(boolean weak) {
      code.add(weak ? 1 : 0);
      code.set(1, trackCount() + 1);
    }

    public int trackCount() {
      return code.getInt(1);
    }

    public void addLink(int oldTrack, int newTrack, boolean marked) {
      code.add(oldTrack);
      code.add(marked ? ~newTrack : newTrack);
    }

    private boolean isWeak(int track) {
      return code.getInt(HEADER + track) == 1;
    }
  }

  /**
   * Nodes are numbered by age, so a parent comes before its children.
   *
   * @param nodes for each track, the deepest node that holds it; a weak track may have none
   */
  private record Forest(IntList parents, int breakpoint, IntList nodes) {}

  private final Numbering<Forest> states = new Numbering<>();
  private final TupleNumbering letters = new TupleNumbering();
  private final List<Step> steps = new ArrayList<>();

  public Watcher() {
    states.number(new Forest(IntList.of(), NONE, IntList.of()));
  }

  public Step step(Letter letter) {
    int number = letters.number(letter.code);
    if (number == steps.size()) {
      steps.add(compute(states.get(letter.code.getInt(0)), letter));
    }
    return steps.get(number);
  }

  private Step compute(Forest old, Letter letter) {
    int count = old.parents().size();
    // Node count + n is the youngest child of node n, made in this step.
    int[] parents = new int[2 * count];
    Arrays.setAll(parents, node -> node < count ? old.parents().getInt(node) : node - count);
    int[] nodes = followLinks(old, letter, parents);
    BitSet holding = new BitSet();
    BitSet alive = new BitSet();
    for (int deepest : nodes) {
      for (int node = deepest; node != NONE; node = parents[node]) {
        alive.set(node);
        holding.set(deepest);
      }
    }

    int priority = 2 * count;
    int[] renamed = new int[parents.length];
    BitSet collapsed = new BitSet();
    IntArrayList newParents = new IntArrayList();
    for (int node = 0; node < parents.length; node++) {
      int parent = parents[node];
      if (!alive.get(node)) {
        priority = Math.min(priority, 2 * node);
      } else if (parent != NONE && collapsed.get(parent)) {
        renamed[node] = renamed[parent];
        collapsed.set(node);
      } else {
        renamed[node] = newParents.size();
        newParents.add(parent == NONE ? NONE : renamed[parent]);
        if (!holding.get(node) || node == old.breakpoint()) {
          collapsed.set(node); // Every trace in it has taken a marked link.
          priority = Math.min(priority, 2 * node + 1);
        }
      }
    }
    Arrays.setAll(nodes, track -> nodes[track] == NONE ? NONE : renamed[nodes[track]]);
    boolean owing = old.breakpoint() != NONE && alive.get(old.breakpoint());
    Forest next = adopt(letter, newParents, owing ? renamed[old.breakpoint()] : NONE, nodes);
    return new Step(states.number(next), priority);
  }

  private static int[] followLinks(Forest old, Letter letter, int[] parents) {
    int[] nodes = new int[letter.trackCount()];
    Arrays.fill(nodes, NONE);
    for (int i = Letter.HEADER + nodes.length; i < letter.code.size(); i += 2) {
      int node = old.nodes().getInt(letter.code.getInt(i));
      int link = letter.code.getInt(i + 1);
      if (node != NONE) {
        boolean spawns = link < 0 && node != old.breakpoint();
        int track = link < 0 ? ~link : link;
        nodes[track] = senior(nodes[track], spawns ? old.parents().size() + node : node, parents);
      }
    }
    return nodes;
  }

  /** Of two nodes that claim a track: the one in the older branch, or else the deeper one. */
  private static int senior(int first, int second, int[] parents) {
    int a = first;
    int b = second;
    int belowA = Integer.MAX_VALUE;
    int belowB = Integer.MAX_VALUE;
    while (a != b) {
      if (a > b) {
        belowA = a;
        a = parents[a];
      } else {
        belowB = b;
        b = parents[b];
      }
    }
    return belowA < belowB ? first : second;
  }

  /** Gives each new track a tree of its own, and refills the breakpoint if it has emptied. */
  private static Forest adopt(Letter letter, IntArrayList parents, int breakpoint, int[] nodes) {
    for (int track = 0; track < nodes.length; track++) {
      if (nodes[track] == NONE && !letter.isWeak(track)) {
        nodes[track] = parents.size();
        parents.add(NONE);
      }
    }
    int refilled = breakpoint;
    for (int track = 0; track < nodes.length && breakpoint == NONE; track++) {
      if (letter.isWeak(track)) {
        refilled = parents.size();
        nodes[track] = refilled;
      }
    }
    if (refilled != breakpoint) {
      parents.add(NONE);
    }
    return new Forest(parents, refilled, IntArrayList.wrap(nodes));
  }
}
