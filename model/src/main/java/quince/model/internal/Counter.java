package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;

/**
 * A game with one counter, which moves change by at most one and which stays at zero rather than
 * going below it (Gardy, "Semantics of Strategy Logic", chapter 4).
 *
 * @param control the game without the counter; a successor repeats if it comes with several changes
 * @param changes for each edge of its graph, what it adds
 */
public record Counter(Game control, int[] changes, int initial, Map<String, Condition> labels) {
  /** The agent of {@link Folding}, whose first action says that the excess is above zero. */
  public static final String ORACLE = "(counter)";

  private static final Budget.Stage BOUNDING =
      new Budget.Stage("looking for a bound on the counter", "", "");
  private static final Budget.Stage STAGE =
      new Budget.Stage("adding the counter to the states", "states", "");

  /**
   * The values from {@code least} to {@code most} that leave the rest when divided by the period.
   */
  public record Condition(int least, int most, int period, int rest) {
    boolean holds(long value) {
      return value >= least
          && (most == Integer.MAX_VALUE || value <= most)
          && value % period == rest;
    }

    /** Above this value, only the rest matters. */
    int threshold() {
      return Math.max(least, most == Integer.MAX_VALUE ? 0 : most);
    }
  }

  /**
   * A finite game that keeps small values exactly, and of larger ones just the rest. What it
   * forgets is the excess: how far the counter is above the least of those larger values.
   *
   * @param changes for each state, what entering it adds to the excess
   */
  public record Folding(Game game, int[] changes) {}

  private record Configuration(int state, long value, int change) {}

  /** The game of states and values. */
  public Game unfolded(Budget budget) {
    if (!isBounded(budget)) {
      throw InputException.unsupported(
          "the counter can grow without bound, so the states cannot be listed and no witness is finite;"
              + " 'check' gives verdicts on this model, and 'draw' shows it");
    }
    GameMaker<Configuration> maker = new GameMaker<>(budget);
    Function<Configuration, Moves> rules =
        from -> maker.redirected(control.moves().get(from.state()), index -> after(from, index));
    return budget.during(STAGE, () -> made(maker, control.agents(), rules));
  }

  /**
   * Only each state's greatest value matters. A climb by more than there are states can be
   * repeated.
   */
  public boolean isBounded(Budget budget) {
    return budget.during(BOUNDING, () -> staysLow(budget));
  }

  private boolean staysLow(Budget budget) {
    long top = (long) initial + control.size();
    Graph graph = control.graph();
    long[] greatest = new long[graph.size()];
    Arrays.setAll(greatest, state -> control.initial().get(state) ? initial : -1);
    IntArrayList todo = IntArrayList.wrap(Bits.toArray(control.initial()));
    while (!todo.isEmpty()) {
      budget.tick();
      int state = todo.popInt();
      for (int index = 0; index < graph.degree(state); index++) {
        Configuration next = after(new Configuration(state, greatest[state], 0), index);
        if (next.value() > top) {
          return false;
        }
        if (next.value() > greatest[next.state()]) {
          greatest[next.state()] = next.value();
          todo.add(next.state());
        }
      }
    }
    return true;
  }

  private Configuration after(Configuration from, int index) {
    int edge = control.graph().firstEdge(from.state()) + index;
    return new Configuration(
        control.graph().target(edge), Math.max(0, from.value() + changes[edge]), 0);
  }

  /** Values are small up to the greatest that a label or the start mentions. */
  public Folding folded(Budget budget) {
    return budget.during(STAGE, () -> fold(budget));
  }

  private Folding fold(Budget budget) {
    long top = labels.values().stream().mapToLong(Condition::threshold).reduce(initial, Math::max);
    long period =
        labels.values().stream()
            .map(label -> BigInteger.valueOf(label.period()))
            .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)))
            .min(BigInteger.ONE.shiftLeft(Integer.SIZE))
            .longValue();
    GameMaker<Configuration> maker = new GameMaker<>(budget);
    List<String> agents = Stream.concat(control.agents().stream(), Stream.of(ORACLE)).toList();
    Game game = made(maker, agents, from -> foldedMoves(from, top, period, maker));
    return new Folding(game, maker.each(Configuration::change));
  }

  private Moves foldedMoves(
      Configuration from, long top, long period, GameMaker<Configuration> maker) {
    Moves moves = control.moves().get(from.state());
    IntFunction<Configuration> exactly = index -> after(from, index);
    IntFunction<Configuration> folding =
        index -> {
          Configuration next = after(from, index);
          long kept = top + 1 + Math.floorMod(next.value() - top - 1, period);
          return new Configuration(next.state(), kept, (int) (next.value() - from.value()));
        };
    IntFunction<Configuration> leaving =
        index -> (after(from, index).value() > top ? folding : exactly).apply(index);
    Outcome above = maker.redirected(moves.outcome(), from.value() > top ? folding : exactly);
    // Only the least value with its rest can have no excess.
    Outcome atZero = from.value() == top + 1 ? maker.redirected(moves.outcome(), leaving) : above;
    List<List<String>> actions = new ArrayList<>(moves.actions());
    actions.add(List.of("above", "zero"));
    MovesTable table = maker.table();
    return table.moves(actions, table.branch(control.agents().size(), List.of(above, atZero)));
  }

  private Game made(
      GameMaker<Configuration> maker, List<String> agents, Function<Configuration, Moves> rules) {
    List<Configuration> roots =
        control.initial().stream().mapToObj(state -> new Configuration(state, initial, 0)).toList();
    Function<Configuration, String> names =
        at -> control.stateNames().apply(at.state()) + ", counter=" + at.value();
    Game game =
        maker.make(agents, roots, rules, names).over(control, maker.each(Configuration::state));
    List<Configuration> states = maker.states();
    for (Map.Entry<String, Condition> label : labels.entrySet()) {
      BitSet where = Bits.where(states.size(), i -> label.getValue().holds(states.get(i).value()));
      game = game.withLabel(label.getKey(), where);
    }
    return game;
  }
}
