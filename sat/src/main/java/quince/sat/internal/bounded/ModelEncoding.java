package quince.sat.internal.bounded;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Sat;
import quince.base.internal.Shortcut;
import quince.base.internal.Tuples;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Observations;
import quince.model.internal.PartialModel;
import quince.sat.internal.question.Signature;

/** A game of a given size, whose labels, successors and observations are literals. */
final class ModelEncoding {
  /**
   * What kind of game it is.
   *
   * @param epistemic whether every state is initial, and the formula is asked in the first
   * @param limited whether strategies read the observations
   * @param chained whether one {@link LimitedStrategy#followsChains}, so that further initial
   *     states can change what holds in the first
   */
  record Shape(
      int states,
      int actions,
      boolean epistemic,
      boolean limited,
      boolean chained,
      boolean believes) {
    boolean isObserved() {
      return epistemic || limited;
    }
  }

  final Sat sat;
  final int size;
  private final Shape shape;
  private final Signature signature;
  private final @Nullable PartialModel partialModel;
  private final Budget budget;
  private final List<Moves> moves = new ArrayList<>();

  /**
   * For each state and each successor index of its rules, a literal for each state that it may be.
   */
  private final List<List<int[]>> slots = new ArrayList<>();

  private final Map<String, int[]> labels = new HashMap<>();
  private final Map<String, int[][]> alike = new LinkedHashMap<>();
  private final Map<String, int[]> implausible = new LinkedHashMap<>();
  private final IntArrayList decisions = new IntArrayList();

  /** For each state, the literal that says that the formula is asked there. */
  final int[] asked;

  ModelEncoding(
      Shape shape, Signature signature, @Nullable PartialModel partialModel, Budget budget) {

    this.shape = shape;
    this.signature = signature;
    this.partialModel = partialModel;
    sat = new Sat(budget);
    this.budget = budget;
    size = shape.states();
    MovesTable table = new MovesTable();
    IntStream.range(0, size).forEach(state -> addState(state, table));
    for (String name : signature.propositions()) {
      labels.put(
          name, decisions(state -> isGiven(state) ? given().says(name, state) : Optional.empty()));
    }
    if (shape.isObserved() || partialModel != null) {
      signature.observers().forEach(this::addObserver);
    }
    asked = decisions(this::isAsked);
    if (Shortcut.BREADTH_FIRST.applies(partialModel == null && !shape.epistemic())) {
      numberBreadthFirst();
    }
  }

  private Optional<Boolean> isAsked(int state) {
    if (partialModel != null) {
      return Optional.of(partialModel.game().initial().get(state));
    }
    // A chain joins two states only through a third.
    return state > 0 && size > 2 && shape.chained() && !shape.epistemic()
        ? Optional.empty()
        : Optional.of(state == 0);
  }

  boolean isGiven(int state) {
    return partialModel != null && state < partialModel.size();
  }

  private PartialModel given() {
    return requireNonNull(partialModel);
  }

  /** One for each state. */
  private int[] decisions(IntFunction<Optional<Boolean>> given) {
    return IntStream.range(0, size).map(state -> decision(given.apply(state))).toArray();
  }

  private int decision(Optional<Boolean> given) {
    decisions.add(given.isEmpty() ? sat.newVariable() : given.get() ? Sat.TRUE : Sat.FALSE);
    return decisions.topInt();
  }

  private void addState(int state, MovesTable table) {
    List<int[]> own = new ArrayList<>();
    Optional<List<List<String>>> given =
        partialModel == null ? Optional.empty() : partialModel.actions(state);
    List<List<String>> actions =
        given
            .map(lists -> lists.isEmpty() ? signature.actions(1) : lists)
            .orElse(signature.actions(shape.actions()));
    Function<int[], int[]> targets =
        joint ->
            isGiven(state) && given.isPresent()
                ? given().targets(state, joint)
                : new int[] {PartialModel.OPEN};
    moves.add(table.tabulated(actions, joint -> table.leaf(addSlots(targets.apply(joint), own))));
    slots.add(own);
  }

  /** Adds a slot for each target, and returns their indices. */
  private IntArrayList addSlots(int[] targets, List<int[]> own) {
    IntArrayList indices = new IntArrayList();
    for (int target : targets) {
      IntStream fixed = IntStream.range(0, size).map(to -> to == target ? Sat.TRUE : Sat.FALSE);
      int[] slot = target == PartialModel.OPEN ? sat.oneOf(size) : fixed.toArray();
      indices.add(own.size());
      own.add(slot);
      decisions.addElements(decisions.size(), slot);
    }
    return indices;
  }

  private void addObserver(String agent) {
    int[][] same = new int[size][size];
    for (int first = 0; first < size; first++) {
      same[first][first] = Sat.TRUE;
      for (int second = 0; second < first; second++) {
        Optional<Boolean> added = shape.isObserved() ? Optional.empty() : Optional.of(false);
        same[first][second] =
            decision(isGiven(first) ? Optional.of(given().lookAlike(agent, first, second)) : added);
        same[second][first] = same[first][second];
      }
    }
    if (shape.isObserved()) {
      Tuples.forEach(
          new int[] {size, size, size},
          budget,
          at -> sat.add(-same[at[0]][at[1]], -same[at[1]][at[2]], same[at[0]][at[2]]));
    }
    alike.put(agent, same);
    Optional<Boolean> added = shape.believes() ? Optional.empty() : Optional.of(false);
    int[] doubted =
        decisions(
            state -> isGiven(state) ? Optional.of(given().isImplausible(agent, state)) : added);
    for (int[] row : same) {
      sat.add(
          IntStream.range(0, size).map(other -> sat.all(row[other], -doubted[other])).toArray());
    }
    implausible.put(agent, doubted);
  }

  /**
   * The initial states come first. Any other is entered from an earlier one, and after the state
   * before it.
   */
  private void numberBreadthFirst() {
    int[] entered = asked.clone();
    IntStream.range(1, size).forEach(state -> sat.add(-asked[state], asked[state - 1]));
    for (int state = 0; state < size; state++) {
      sat.add(entered[state]);
      for (int[] slot : slots.get(state)) {
        for (int target = size - 1; target > 0; target--) {
          sat.add(-slot[target], entered[target - 1]);
          entered[target] = sat.any(entered[target], slot[target]);
        }
      }
    }
  }

  Moves moves(int state) {
    return moves.get(state);
  }

  List<int[]> slots(int state) {
    return slots.get(state);
  }

  int label(String name, int state) {
    return requireNonNull(labels.get(name))[state];
  }

  int alike(String agent, int first, int second) {
    return requireNonNull(alike.get(agent))[first][second];
  }

  int implausible(String agent, int state) {
    return requireNonNull(implausible.get(agent))[state];
  }

  /** The game of the solver's last model, with every state initial and under its own number. */
  Game whole() {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    Function<Integer, Moves> rules =
        state -> maker.redirected(moves(state), index -> sat.chosen(slots(state).get(index)));
    List<Integer> states = IntStream.range(0, size).boxed().toList();
    Game game = maker.make(signature.agents(), states, rules, this::name);
    Map<String, int[]> views = new HashMap<>();
    alike.forEach(
        (agent, same) -> views.put(agent, Arrays.stream(same).mapToInt(sat::chosen).toArray()));
    Map<String, BitSet> doubted = new HashMap<>();
    implausible.forEach(
        (agent, literals) ->
            doubted.put(agent, Bits.where(size, state -> sat.holds(literals[state]))));
    return signature
        .finished(game, (name, state) -> sat.holds(label(name, state)))
        .withObservations(
            new Observations(alike.keySet(), agent -> requireNonNull(views.get(agent)), doubted));
  }

  private String name(int state) {
    return partialModel == null ? "s" + state : partialModel.name(state);
  }

  /** The same, as a model. */
  Game model() {
    Game whole = whole();
    return shape.epistemic() && partialModel == null
        ? whole.withLabel(signature.mark(), Bits.of(0))
        : whole.from(Bits.where(size, state -> sat.holds(asked[state])), budget);
  }

  /** Rules out the game of the solver's last model. */
  void exclude() {
    sat.add(
        decisions.intStream().map(literal -> sat.holds(literal) ? -literal : literal).toArray());
  }
}
