package quince.check.internal.product;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import quince.automata.internal.word.WordAutomaton;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.TupleNumbering;
import quince.check.internal.product.OpenBlock.Step;
import quince.check.internal.product.OpenBlock.Strategy;
import quince.games.internal.parity.ParityGame;
import quince.games.internal.parity.ParityGameBuilder;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;

/**
 * Solves a {@link RoundGame}, and reads the first block's strategies off Eve's. The game has merged
 * the choices of a round, so her strategy only says which successors are good; the block then takes
 * any actions that keep the round among those.
 */
final class RoundStrategy {
  private final Core sentence;
  private final Arena arena;
  private final Budget budget;
  private final RoundGame rounds;
  private final int[] starts;
  private final int[] entries;
  private final ParityGame game;
  private final ParityGame.Solution solution;

  RoundStrategy(Core sentence, Workspace workspace) {
    this.sentence = sentence;
    arena = workspace.arena;
    budget = workspace.budget;
    rounds = RoundGame.of(sentence, arena.starts(), workspace);
    starts = Bits.toArray(arena.starts());
    entries = rounds.build(starts, new int[starts.length]);
    game = rounds.game.build();
    solution = rounds.game.solve(game);
  }

  /** As {@link OpenBlock#search}; {@code nodes} has the earlier witness's node for each state. */
  Optional<Supplier<Strategy>> search(int[] nodes, boolean fromAll) {
    int[] roots =
        IntStream.range(0, starts.length)
            .filter(root -> solution.eveWins()[entries[root]])
            .limit(fromAll ? starts.length : 1)
            .toArray();
    return roots.length < (fromAll ? starts.length : 1)
        ? Optional.empty()
        : Optional.of(() -> strategy(roots, nodes));
  }

  private Strategy strategy(int[] roots, int[] nodes) {
    // A step is a state and a position of the game, or -1 if the goal is met already.
    TupleNumbering found = new TupleNumbering();
    for (int root : roots) {
      Int2IntMap first = reached(entries[root], new Int2IntOpenHashMap());
      found.number(starts[root], first.getOrDefault(starts[root], -1));
    }
    List<Step> steps = new ArrayList<>();
    for (int number = 0; number < found.size(); number++) {
      int state = found.get(number, 0);
      int position = found.get(number, 1);
      Int2IntMap good =
          position < 0
              ? Int2IntMaps.EMPTY_MAP
              : onward(rounds.vertices.getInt(position), new Int2IntOpenHashMap());
      int[] successors = arena.graph().successors(state);
      int[] next =
          Arrays.stream(successors)
              .map(to -> good.containsKey(to) ? found.number(to, good.get(to)) : -1)
              .toArray();
      IntPredicate wins = index -> next[index] >= 0 || isMet(position, successors[index]);
      steps.add(new Step(nodes[state], choices(state, wins), next));
      budget.reached(found.size());
    }
    return new Strategy(roots.length, steps);
  }

  private boolean isMet(int position, int successor) {
    return position < 0
        || rounds.automaton.edges(rounds.positions.get(position, 1), successor).stream()
            .anyMatch(edge -> edge.target() == WordAutomaton.ACCEPT);
  }

  /** Adds, by their states, the first positions that Eve's strategy allows from the vertex on. */
  private Int2IntMap reached(int vertex, Int2IntMap positions) {
    int position =
        Arrays.binarySearch(rounds.vertices.elements(), 0, rounds.vertices.size(), vertex);
    if (position >= 0) {
      positions.put(rounds.positions.get(position, 0), position);
    }
    // A vertex within the round is noted by its complement, so that it is followed once.
    boolean fresh =
        position < 0 && vertex != ParityGameBuilder.EVE_WON && positions.put(~vertex, 1) == 0;
    return fresh ? onward(vertex, positions) : positions;
  }

  private Int2IntMap onward(int vertex, Int2IntMap positions) {
    for (int next :
        game.eveOwns()[vertex]
            ? new int[] {solution.strategy()[vertex]}
            : game.graph().successors(vertex)) {
      reached(next, positions);
    }
    return positions;
  }

  private Map<String, String> choices(int state, IntPredicate good) {
    Moves moves = arena.moves().get(state);
    int[] picks = rounds.rounds.picks(moves, sentence.block().size(), good);
    Map<String, String> choices = new HashMap<>();
    for (int turn = 0; turn < picks.length; turn++) {
      Variable strategy = sentence.block().get(turn);
      choices.put(strategy.name(), strategy.values(moves).get(picks[turn]));
    }
    return choices;
  }
}
