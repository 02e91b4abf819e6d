package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Observations;
import quince.model.internal.json.Declarations.Member;
import quince.model.internal.json.Declarations.State;

/** Resolves the names of a JSON model, and makes its game. */
final class GameReader {
  /** A tree may have leaves, and a partial model keeps its unreachable states. */
  enum Purpose {
    MODEL,
    TREE,
    PARTIAL
  }

  final Source source;
  final Budget budget;
  final Numbering<String> agents = new Numbering<>();
  final List<String> actions;
  final MovesTable table = new MovesTable();
  private final Declarations declared;
  private final Purpose purpose;
  private final Numbering<String> names = new Numbering<>();
  private final IntArrayList changes = new IntArrayList();

  GameReader(Declarations declared, Purpose purpose, Budget budget) {
    this.declared = declared;
    this.purpose = purpose;
    this.budget = budget;
    source = declared.source;
    actions = StateRules.distinct(declared.actions);
    if (declared.states.isEmpty() || declared.initial.isEmpty()) {
      String key = declared.states.isEmpty() ? "'states'" : "'initial'";
      throw source.error(0, "the model needs " + key + ", with at least one state");
    }
    for (Text agent : declared.agents) {
      if (agents.find(agent.value()) >= 0) {
        throw source.error(agent.offset(), "duplicate agent " + Names.quote(agent.value()));
      }
      agents.number(agent.value());
    }
    declared.states.forEach(state -> names.number(state.name.value()));
  }

  int agent(Text name) {
    return declared.find(agents, "agent", name);
  }

  int state(Text name) {
    return declared.find(names, "state", name);
  }

  boolean allowsLeaves() {
    return purpose == Purpose.TREE;
  }

  /** After {@link #game}: what each of its edges adds to the counter. */
  int[] changes() {
    return changes.toIntArray();
  }

  Game game() {
    BitSet initial = Bits.of(declared.initial.stream().mapToInt(this::state).toArray());
    Graph.Builder builder = new Graph.Builder();
    List<Moves> moves = new ArrayList<>();
    List<int[]> changesByState = new ArrayList<>();
    for (State state : declared.states) {
      StateRules rules = new StateRules(this, state);
      moves.add(rules.moves());
      changesByState.add(rules.changes());
      Arrays.stream(rules.successors()).forEach(builder::addEdge);
      builder.endVertex();
    }
    Graph whole = builder.build();
    int[] kept =
        purpose == Purpose.PARTIAL ? whole.vertices() : Bits.toArray(whole.reachable(initial));
    int[] numbers = new int[whole.size()];
    Arrays.fill(numbers, -1);
    for (int state = 0; state < kept.length; state++) {
      numbers[kept[state]] = state;
    }
    Graph.Builder graph = new Graph.Builder();
    for (int old : kept) {
      for (int index = 0; index < whole.degree(old); index++) {
        graph.addEdge(numbers[whole.successor(old, index)]);
      }
      graph.endVertex();
      changes.addElements(changes.size(), changesByState.get(old));
    }
    return new Game(
        agents.values(),
        Bits.where(kept.length, state -> initial.get(kept[state])),
        graph.build(),
        Arrays.stream(kept).mapToObj(moves::get).toList(),
        statesByName(numbers, state -> state.labels),
        Arrays.stream(kept).mapToObj(names::get).toList()::get,
        observations(numbers, kept.length));
  }

  /** {@code numbers} gives each declared state its number in the game, or -1. */
  private Map<String, BitSet> statesByName(int[] numbers, Function<State, List<Text>> listed) {
    Map<String, IntArrayList> byName = new LinkedHashMap<>();
    for (int old = 0; old < numbers.length; old++) {
      for (Text name : listed.apply(declared.states.get(old))) {
        IntArrayList states = byName.computeIfAbsent(name.value(), unused -> new IntArrayList(1));
        if (numbers[old] >= 0) {
          states.add(numbers[old]);
        }
      }
    }
    return new SparseLabels(byName);
  }

  private Observations observations(int[] numbers, int size) {
    Numbering<String> observers = new Numbering<>();
    agents.values().forEach(observers::number);
    Supplier<int[]> seesTheState = () -> IntStream.range(0, size).toArray();
    Map<String, int[]> views = new HashMap<>();
    Numbering<String> sights = new Numbering<>();
    for (int old = 0; old < numbers.length; old++) {
      for (Member<Text> seen : declared.states.get(old).sees) {
        observers.number(seen.key().value());
        int[] view = views.computeIfAbsent(seen.key().value(), unused -> seesTheState.get());
        if (numbers[old] >= 0) {
          view[numbers[old]] = size + sights.number(seen.value().value());
        }
      }
    }
    for (State state : declared.states) {
      state.implausible.forEach(name -> declared.find(observers, "agent", name));
    }
    return new Observations(
        new LinkedHashSet<>(observers.values()),
        observer -> Objects.requireNonNullElseGet(views.get(observer), seesTheState),
        statesByName(numbers, state -> state.implausible));
  }
}
