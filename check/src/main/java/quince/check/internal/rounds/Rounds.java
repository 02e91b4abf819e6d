package quince.check.internal.rounds;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import quince.base.internal.Budget;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Mover;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Outcome;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/**
 * One round of a one-goal sentence, as a small tree of choices: the strategies pick actions in the
 * order of their quantifiers, and the path quantifier picks the rest. A node is a number; a leaf is
 * the complement of a successor's index. Choices that change nothing are left out.
 */
public final class Rounds {
  private static final int ADAM = 0;
  private static final int EVE = 1;

  private record Position(int turn, Outcome outcome) {}

  private final List<Mover> turns;
  private final int lastPlayer;
  private final Budget budget;
  private final MovesTable table = new MovesTable();
  private final Int2IntMap roots = new Int2IntOpenHashMap();

  /** A node's key is its player, then its options. */
  private final TupleNumbering keys = new TupleNumbering();

  private final List<int[]> options = new ArrayList<>();

  public Rounds(List<Mover> movers, boolean eveResolves, Budget budget) {
    this.budget = budget;
    turns = movers;
    lastPlayer = eveResolves ? EVE : ADAM;
  }

  public static Rounds of(Core sentence, Budget budget) {
    return new Rounds(
        sentence.movers(), sentence.afterBlocks().connective() == Connective.SOME_PATH, budget);
  }

  public boolean adamEverMoves() {
    return lastPlayer == ADAM || turns.stream().anyMatch(turn -> !turn.some());
  }

  public int root(Moves moves) {
    return roots.computeIfAbsent(
        moves.id(), id -> play(new Position(0, moves.outcome()), moves, new HashMap<>()));
  }

  public boolean isEves(int node) {
    return node < 0 || keys.get(node, 0) == EVE;
  }

  /** A leaf is its own only option. */
  public int[] options(int node) {
    return node < 0 ? new int[] {node} : options.get(node);
  }

  /**
   * Values for Eve's first turns, after which she can force a good successor. There must be some.
   */
  public int[] picks(Moves moves, int count, IntPredicate good) {
    int[] picks = new int[count];
    Map<Position, Integer> known = new HashMap<>();
    Map<Integer, Boolean> forced = new HashMap<>();
    Outcome outcome = moves.outcome();
    for (int turn = 0; turn < count; turn++) {
      Int2ObjectMap<int[]> actions = actions(turns.get(turn), moves);
      Outcome rest = fix(outcome, actions, 0, new HashMap<>());
      while (!forces(play(new Position(turn + 1, rest), moves, known), good, forced)) {
        rest = fix(outcome, actions, ++picks[turn], new HashMap<>());
      }
      outcome = rest;
    }
    return picks;
  }

  private boolean forces(int node, IntPredicate good, Map<Integer, Boolean> known) {
    Boolean forces = node < 0 ? Boolean.valueOf(good.test(~node)) : known.get(node);
    if (forces == null) {
      IntPredicate onward = option -> forces(option, good, known);
      forces =
          isEves(node)
              ? Arrays.stream(options(node)).anyMatch(onward)
              : Arrays.stream(options(node)).allMatch(onward);
      known.put(node, forces);
    }
    return forces;
  }

  /** For each of the turn's players, the action that each value stands for. */
  private static Int2ObjectMap<int[]> actions(Mover turn, Moves moves) {
    Int2ObjectMap<int[]> actions = new Int2ObjectOpenHashMap<>();
    turn.players().forEach(a -> actions.put((int) a, moves.commonActionIndices(turn.sharers(), a)));
    return actions;
  }

  private int play(Position position, Moves moves, Map<Position, Integer> known) {
    budget.tick();
    Integer node = known.get(position);
    if (node != null) {
      return node;
    }
    Outcome outcome = position.outcome();
    IntArrayList next = new IntArrayList();
    if (outcome.isLeaf() || position.turn() == turns.size()) {
      Arrays.stream(outcome.successors()).forEach(index -> next.add(~index));
      outcome
          .byAction()
          .forEach(rest -> next.add(play(new Position(turns.size(), rest), moves, known)));
      node = choice(lastPlayer, next);
    } else {
      Mover turn = turns.get(position.turn());
      Int2ObjectMap<int[]> actions = actions(turn, moves);
      int values = moves.commonActions(turn.sharers()).size();
      for (int value = 0; value < values; value++) {
        Outcome rest = fix(outcome, actions, value, new HashMap<>());
        next.add(play(new Position(position.turn() + 1, rest), moves, known));
      }
      node = choice(turn.some() ? EVE : ADAM, next);
    }
    known.put(position, node);
    return node;
  }

  /** The outcome once some agents play a strategy's value; {@code actions} says what that is. */
  private Outcome fix(
      Outcome outcome, Int2ObjectMap<int[]> actions, int value, Map<Outcome, Outcome> known) {
    Outcome result = known.get(outcome);
    if (result == null) {
      int[] played = actions.get(outcome.agent());
      if (outcome.isLeaf()) {
        result = table.leaf(new IntArrayList(outcome.successors()));
      } else if (played != null) {
        result = fix(outcome.byAction().get(played[value]), actions, value, known);
      } else {
        List<Outcome> byAction = new ArrayList<>();
        for (Outcome rest : outcome.byAction()) {
          byAction.add(fix(rest, actions, value, known));
        }
        result = table.branch(outcome.agent(), byAction);
      }
      known.put(outcome, result);
    }
    return result;
  }

  private int choice(int player, IntArrayList among) {
    IntSet flat = new IntOpenHashSet();
    for (int option : among) {
      boolean samePlayer = option >= 0 && keys.get(option, 0) == player;
      flat.addAll(IntList.of(samePlayer ? options.get(option) : new int[] {option}));
    }
    int[] sorted = flat.toIntArray();
    if (sorted.length == 1) {
      return sorted[0];
    }
    Arrays.sort(sorted);
    IntArrayList key = IntArrayList.of(player);
    key.addElements(1, sorted);
    int node = keys.number(key);
    if (node == options.size()) {
      options.add(sorted);
    }
    return node;
  }
}
