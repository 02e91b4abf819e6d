package quince.check.internal.eu;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import quince.automata.internal.alternating.Choice;
import quince.automata.internal.alternating.Transition;
import quince.automata.internal.parity.Move;
import quince.games.internal.parity.ParityGame;
import quince.games.internal.parity.ParityGameBuilder;

/** The part that all games on EU automata share: resolving an entry at one child. */
final class EntryGame {
  /** The vertex at which a node of the automaton reads a child. */
  interface Nodes {
    int vertex(int node, int child);
  }

  private record Position(Transition entry, int child) {}

  private final ParityGameBuilder game;
  private final Nodes nodes;
  private final Map<Position, Integer> entries = new HashMap<>();
  private final Int2ObjectMap<Choice> choices = new Int2ObjectOpenHashMap<>();

  EntryGame(ParityGameBuilder game, Nodes nodes) {
    this.game = game;
    this.nodes = nodes;
  }

  /** Eve picks a conjunction of states, and Adam one of them. */
  int vertex(Transition entry, int child) {
    if (entry.isTrue() || entry.isFalse()) {
      return entry.isTrue() ? ParityGameBuilder.EVE_WON : ParityGameBuilder.ADAM_WON;
    }
    return entries.computeIfAbsent(new Position(entry, child), position -> add(entry, child));
  }

  private int add(Transition entry, int child) {
    int vertex = game.addEve(ParityGameBuilder.NEUTRAL);
    for (Choice choice : entry.choices()) {
      int conjunction = game.addAdam(ParityGameBuilder.NEUTRAL);
      choices.put(conjunction, choice);
      game.addEdge(vertex, conjunction);
      for (long state : choice.moves()) {
        int step = game.addEve(Move.priority(state));
        game.addEdge(conjunction, step);
        game.addEdge(step, nodes.vertex(Move.target(state), child));
      }
    }
    return vertex;
  }

  /** The conjunction that Eve's strategy picks for an entry that she wins. */
  Choice chosen(Transition entry, int child, ParityGame.Solution solution) {
    return entry.isTrue()
        ? entry.choices().get(0)
        : choices.get(solution.strategy()[vertex(entry, child)]);
  }
}
