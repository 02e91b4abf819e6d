package quince.check.internal.product;

import static quince.games.internal.parity.ParityGameBuilder.BUILDING;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import quince.automata.internal.word.WordAutomaton;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.base.internal.TupleNumbering;
import quince.check.internal.product.PathAutomaton.Branching;
import quince.check.internal.rounds.Rounds;
import quince.games.internal.parity.ParityGameBuilder;
import quince.translate.internal.core.Core;

/**
 * Decides a prefix of strategies over one goal, round by round on the product with one word
 * automaton (Gardy, "Semantics of Strategy Logic", Theorem 5.14). This covers CTL*, ATL* and
 * SL[1G]. It would be wrong for two goals.
 */
final class RoundGame {
  private final Arena arena;
  private final Budget budget;
  final Rounds rounds;
  final PathAutomaton automaton;
  final ParityGameBuilder game;

  /** A state, the automaton's state after reading it, and the priority of that step. */
  final TupleNumbering positions = new TupleNumbering();

  final IntArrayList vertices = new IntArrayList();

  RoundGame(Rounds rounds, PathAutomaton automaton, Workspace workspace) {
    arena = workspace.arena;
    this.rounds = rounds;
    this.automaton = automaton;
    budget = workspace.budget;
    game = budget.during(BUILDING, () -> new ParityGameBuilder(budget));
  }

  /** The game of a sentence that is asked in these states, yet to be built. */
  static RoundGame of(Core sentence, BitSet asked, Workspace workspace) {
    Rounds rounds = Rounds.of(sentence, workspace.budget);
    Core path = sentence.afterBlocks().first();
    Branching branching =
        Shortcut.EVE_ALONE.applies(!rounds.adamEverMoves())
            ? Branching.NONDETERMINISTIC
            : Branching.DETERMINISTIC;
    Demands demands = new Demands(path, asked, workspace.arena.graph());
    return new RoundGame(rounds, new PathAutomaton(path, branching, demands, workspace), workspace);
  }

  static BitSet holds(Core sentence, BitSet asked, Workspace workspace) {
    RoundGame game = of(sentence, asked, workspace);
    int[] states = Bits.toArray(asked);
    BitSet won = game.won(states, new int[states.length]);
    return Bits.of(won.stream().map(i -> states[i]).toArray());
  }

  /** Which of these pairs Eve wins. Each memory is about to read its state. */
  BitSet won(int[] states, int[] memories) {
    int[] starts = build(states, memories);
    boolean[] eveWins = budget.during(BUILDING, () -> game.solve().eveWins());
    return Bits.where(starts.length, i -> eveWins[starts[i]]);
  }

  /** Adds all that these pairs reach, and returns their vertices. */
  int[] build(int[] states, int[] memories) {
    return budget.during(BUILDING, () -> explore(states, memories));
  }

  private int[] explore(int[] states, int[] memories) {
    int[] starts = new int[states.length];
    Arrays.setAll(starts, i -> enter(states[i], memories[i]));
    for (int position = 0; position < positions.size(); position++) {
      int state = positions.get(position, 0);
      int root = rounds.root(arena.moves().get(state));
      int memory = positions.get(position, 1);
      expand(vertices.getInt(position), root, state, memory, new Int2IntOpenHashMap(2));
    }
    return starts;
  }

  private void expand(int vertex, int node, int state, int memory, Int2IntMap made) {
    for (int option : rounds.options(node)) {
      int next = made.getOrDefault(option, -1);
      if (next < 0) {
        if (option < 0) {
          next = enter(arena.graph().successor(state, ~option), memory);
        } else {
          next = addVertex(option, ParityGameBuilder.NEUTRAL);
          expand(next, option, state, memory, made);
        }
        made.put(option, next);
      }
      game.addEdge(vertex, next);
    }
  }

  /** The vertex at which the automaton is about to read the state. */
  private int enter(int state, int memory) {
    List<Edge> edges = automaton.edges(memory, state);
    if (edges.size() < 2) {
      return edges.isEmpty() ? ParityGameBuilder.ADAM_WON : after(state, edges.get(0));
    }
    int choice = game.addEve(ParityGameBuilder.NEUTRAL);
    edges.forEach(edge -> game.addEdge(choice, after(state, edge)));
    return choice;
  }

  private int after(int state, Edge edge) {
    if (edge.target() == WordAutomaton.ACCEPT) {
      return ParityGameBuilder.EVE_WON;
    }
    int position = positions.number(state, edge.target(), edge.priority());
    if (position == vertices.size()) {
      vertices.add(addVertex(rounds.root(arena.moves().get(state)), edge.priority()));
    }
    return vertices.getInt(position);
  }

  private int addVertex(int node, int priority) {
    return rounds.isEves(node) ? game.addEve(priority) : game.addAdam(priority);
  }
}
