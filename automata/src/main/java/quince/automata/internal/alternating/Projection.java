package quince.automata.internal.alternating;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import quince.automata.internal.parity.Layers;
import quince.automata.internal.parity.Layers.Layer;
import quince.automata.internal.parity.Watcher;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.TupleNumbering;

/**
 * Existential quantification over letters' variables. All copies at a tree node must read the same
 * values, so they become one state: the set of copies, and a {@link Watcher} for "every trace is
 * accepting" (Laroussinie and Markey, "Arbitrary-arity Tree Automata and QCTL", Theorems 10 and 25,
 * on a fixed graph). Copies that never read the variables stay apart, and a copy that never meets
 * another needs no watcher.
 *
 * <p>A choice is dropped when another sends every successor less. "Less" compares who sends whom,
 * wherever a trace could be bad; comparing sets of copies would be unsound.
 */
public final class Projection {
  private static final Budget.Stage STAGE =
      new Budget.Stage("removing alternation", "states", "tree_automaton_states");

  /** In a state's key, stands for the watcher of a single copy that needs none. */
  private static final int ALONE = -1;

  private final AlternatingAutomaton source;
  private final Bdds bdds;
  private final IntUnaryOperator hide;
  private final BitSet tied;
  private final BitSet watched;
  private final Layers layers;
  private final Transitions plain;
  private final Transitions pruning;
  private final Watcher watcher = new Watcher();

  /** A state's key is its watcher's state, then its copies in order. */
  private final TupleNumbering states = new TupleNumbering();

  private Projection(AlternatingAutomaton source, BitSet readers, int[] hidden, Bdds bdds) {
    this.source = source;
    this.bdds = bdds;
    hide = bdds.hiding(hidden);
    Graph graph = source.graph();
    Graph reversed = graph.reversed();
    layers = source.layers(graph, bdds.budget());
    tied = reversed.reachable(readers);
    watched = reversed.reachable(Bits.where(source.size(), this::sendsTwoTiedCopiesOneWay));
    // A copy that can only fail in finite time is checked by any harder copy beside it.
    BitSet live =
        reversed.reachable(Bits.where(source.size(), node -> !layers.rejecting(node).isEmpty()));
    plain = new Transitions(bdds);
    pruning = new Transitions(bdds, source.simulation(), node -> !live.get(node));
  }

  /** The automaton that accepts a tree if the source does for some values of these variables. */
  public static AlternatingAutomaton hide(AlternatingAutomaton source, int[] hidden, Bdds bdds) {
    IntUnaryOperator hide = bdds.hiding(hidden);
    BitSet readers = new BitSet();
    for (int node = 0; node < source.size(); node++) {
      for (Choice choice : source.transition(node).choices()) {
        if (hide.applyAsInt(choice.guard()) != choice.guard()) {
          readers.set(node);
        }
      }
    }
    return new Projection(source, readers, hidden, bdds).build(STAGE);
  }

  /**
   * An equivalent automaton that sends one copy each way; deterministic if the source is universal.
   */
  public static AlternatingAutomaton removeAlternation(
      AlternatingAutomaton source, Budget.Stage stage, Bdds bdds) {
    return new Projection(source, Bits.all(source.size()), new int[0], bdds).build(stage);
  }

  private boolean sendsTwoTiedCopiesOneWay(int node) {
    for (Choice choice : source.transition(node).choices()) {
      if (choice.moves().length > 1) {
        for (LongArrayList together : tiedByPlace(choice)) {
          if (together.size() > 1) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Collection<LongArrayList> tiedByPlace(Choice choice) {
    Int2ObjectMap<LongArrayList> byPlace = new Int2ObjectLinkedOpenHashMap<>(4);
    for (long move : choice.moves()) {
      if (tied.get(Move.target(move))) {
        int place = source.places()[Move.target(move)];
        byPlace.computeIfAbsent(place, unused -> new LongArrayList(4)).add(move);
      }
    }
    return byPlace.values();
  }

  private AlternatingAutomaton build(Budget.Stage stage) {
    bdds.budget().enter(stage);
    int[] roots = source.roots().clone();
    for (int place = 0; place < roots.length; place++) {
      if (roots[place] >= 0) {
        int[] none = {};
        roots[place] = Move.target(send(none, none, LongArrayList.of(Move.to(roots[place], 0))));
      }
    }
    List<Transition> transitions = new ArrayList<>();
    IntArrayList places = new IntArrayList();
    for (int state = 0; state < states.size(); state++) {
      int[] key = states.get(state);
      places.add(source.places()[key[1]]);
      transitions.add(key[0] == ALONE ? aloneTransition(key[1]) : jointTransition(key));
      bdds.budget().reached(states.size());
    }
    return new AlternatingAutomaton(places.toIntArray(), transitions, roots, Preorder.IDENTITY);
  }

  private Transition aloneTransition(int node) {
    return plain.map(
        hidden(source.transition(node)),
        move -> Move.to(states.number(ALONE, Move.target(move)), Move.priority(move)));
  }

  private Transition hidden(Transition transition) {
    List<Choice> choices = new ArrayList<>(transition.choices().size());
    for (Choice choice : transition.choices()) {
      choices.add(choice.withGuard(hide.applyAsInt(choice.guard())));
    }
    return pruning.anyOf(choices);
  }

  private Transition jointTransition(int[] key) {
    List<Transition> factors = new ArrayList<>();
    int[] firstTracks = new int[key.length + 1];
    for (int sender = 1; sender < key.length; sender++) {
      factors.add(signed(sender, key[sender]));
      firstTracks[sender + 1] = firstTracks[sender] + layers.rejecting(key[sender]).size();
    }
    factors.sort(Comparator.comparingInt(factor -> factor.choices().size()));
    Transition joint = Transition.TRUE;
    for (Transition factor : factors) {
      joint = pruning.and(joint, factor);
    }
    List<Choice> choices = new ArrayList<>();
    for (Choice choice : hidden(joint).choices()) {
      LongArrayList moves = new LongArrayList();
      for (long move : choice.moves()) {
        if (!tied.get(Move.target(move))) {
          moves.add(Move.to(states.number(ALONE, Move.target(move)), 0));
        }
      }
      for (LongArrayList together : tiedByPlace(choice)) {
        moves.add(send(key, firstTracks, together));
      }
      choices.add(plain.choice(choice.guard(), moves.toLongArray()));
    }
    return plain.anyOf(choices);
  }

  /** The node's transition, with the sender's name on the moves that a bad trace could repeat. */
  private Transition signed(int sender, int node) {
    return pruning.map(
        source.transition(node),
        move -> {
          int target = Move.target(move);
          Layer layer = layers.of(node, target, Move.priority(move));
          return layer == null || layer.rejecting().isEmpty()
              ? Move.to(target, 0)
              : Move.from(sender, target, Move.priority(move));
        });
  }

  /** The one move that stands for these sorted moves, which all go to one place. */
  private long send(int[] senderKey, int[] firstTracks, LongArrayList moves) {
    int first = Move.target(moves.getLong(0));
    if (first == Move.target(moves.topLong()) && !watched.get(first)) {
      return Move.to(states.number(ALONE, first), 0);
    }
    Watcher.Letter letter =
        new Watcher.Letter(senderKey.length == 0 ? Watcher.START : senderKey[0]);
    IntArrayList key = IntArrayList.of(ALONE);
    int[] newTracks = new int[moves.size()];
    for (int i = 0; i < moves.size(); i++) {
      int target = Move.target(moves.getLong(i));
      if (i > 0 && target == key.topInt()) {
        newTracks[i] = newTracks[i - 1];
      } else {
        key.add(target);
        newTracks[i] = letter.trackCount();
        layers.rejecting(target).forEach(layer -> letter.addTrack(layer.isInnermost()));
      }
    }
    for (int i = 0; i < moves.size(); i++) {
      long move = moves.getLong(i);
      int sender = Move.sender(move);
      if (sender != Move.ANONYMOUS) {
        Layer own =
            requireNonNull(layers.of(senderKey[sender], Move.target(move), Move.priority(move)));
        for (int r = 0; r < own.rejecting().size(); r++) {
          letter.addLink(firstTracks[sender] + r, newTracks[i] + r, own.rejecting().get(r) == own);
        }
      }
    }
    Watcher.Step step = watcher.step(letter);
    key.set(0, step.state());
    return Move.to(states.number(key), step.priority());
  }
}
