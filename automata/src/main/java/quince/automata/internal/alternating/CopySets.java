package quince.automata.internal.alternating;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;
import quince.automata.internal.parity.Layers;
import quince.automata.internal.parity.Layers.Layer;
import quince.automata.internal.parity.Move;
import quince.automata.internal.parity.Watcher;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.base.internal.Shortcut;
import quince.base.internal.TupleNumbering;

/**
 * The states of an automaton without alternation: sets of copies of an alternating one, each with
 * the state of a {@link Watcher} for "every trace is accepting".
 */
public final class CopySets {
  /** In a key, stands for the watcher of a single copy that needs none. */
  private static final int ALONE = -1;

  private final Layers layers;
  private final BitSet watched;
  private final BitSet live;
  private final Watcher watcher = new Watcher();

  /** A state's key is its watcher's state, then its copies in order. */
  private final TupleNumbering keys = new TupleNumbering();

  /**
   * Starts with no state.
   *
   * @param reversed the alternating automaton's graph, reversed
   * @param watched the nodes from which two copies can come to share a node of the tree
   */
  public CopySets(Layers layers, Graph reversed, BitSet watched) {
    this.layers = layers;
    this.watched = watched;
    live =
        reversed.reachable(Bits.where(reversed.size(), node -> !layers.rejecting(node).isEmpty()));
  }

  /** A copy that can only fail in finite time is checked by any harder copy beside it. */
  public boolean isDispensable(int node) {
    return Shortcut.DISPENSABLE_COPIES.applies(!live.get(node));
  }

  public int size() {
    return keys.size();
  }

  public CopySet get(int state) {
    return new CopySet(keys.get(state));
  }

  /** The state in which one copy starts. */
  public int start(int node) {
    return Move.target(new CopySet(new int[] {Watcher.START}).send(new long[] {Move.to(node, 0)}));
  }

  /** The state of an unwatched copy. It passes on its own priorities. */
  int alone(int node) {
    return keys.number(ALONE, node);
  }

  /** One state. */
  public final class CopySet {
    private final int[] key;
    private final int[] firstTracks;

    private CopySet(int[] key) {
      this.key = key;
      firstTracks = new int[key.length + 1];
      for (int sender = 1; sender < key.length; sender++) {
        firstTracks[sender + 1] = firstTracks[sender] + layers.rejecting(key[sender]).size();
      }
    }

    boolean isAlone() {
      return key[0] == ALONE;
    }

    public int size() {
      return key.length - 1;
    }

    public int copy(int index) {
      return key[index + 1];
    }

    /** Puts a copy's name on those of its moves that a bad trace could repeat. */
    public LongUnaryOperator signature(int index) {
      return move -> {
        int target = Move.target(move);
        Layer layer = layers.of(copy(index), target, Move.priority(move));
        return layer == null || layer.rejecting().isEmpty()
            ? Move.to(target, 0)
            : Move.from(index + 1, target, Move.priority(move));
      };
    }

    /** The one move that stands for these signed and sorted moves, which go to one successor. */
    public long send(long[] moves) {
      int first = Move.target(moves[0]);
      if (Shortcut.UNWATCHED_COPY.applies(
          first == Move.target(moves[moves.length - 1]) && !watched.get(first))) {
        return Move.to(alone(first), 0);
      }
      Watcher.Letter letter = new Watcher.Letter(key[0]);
      IntArrayList next = IntArrayList.of(ALONE);
      int[] newTracks = new int[moves.length];
      for (int i = 0; i < moves.length; i++) {
        int target = Move.target(moves[i]);
        if (i > 0 && target == next.topInt()) {
          newTracks[i] = newTracks[i - 1];
        } else {
          next.add(target);
          newTracks[i] = letter.trackCount();
          for (Layer layer : layers.rejecting(target)) {
            letter.addTrack(Shortcut.BREAKPOINT.applies(layer.isInnermost()));
          }
        }
      }
      for (int i = 0; i < moves.length; i++) {
        int sender = Move.sender(moves[i]);
        if (sender != Move.ANONYMOUS) {
          Layer own =
              requireNonNull(
                  layers.of(key[sender], Move.target(moves[i]), Move.priority(moves[i])));
          for (int r = 0; r < own.rejecting().size(); r++) {
            letter.addLink(
                firstTracks[sender] + r, newTracks[i] + r, own.rejecting().get(r) == own);
          }
        }
      }
      Watcher.Step step = watcher.step(letter);
      next.set(0, step.state());
      return Move.to(keys.number(next), step.priority());
    }
  }
}
