package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Counter;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Observations;
import quince.model.internal.Preference;
import quince.model.internal.json.Declarations.Member;
import quince.model.internal.json.Declarations.State;

/** A model in Quince's JSON format. Every state is checked, and the reachable ones are kept. */
public record JsonModel(
    Game game,
    List<NamedFormula> formulas,
    Optional<Counter> counter,
    Map<String, Preference> preferences)
    implements ModelFile {
  public JsonModel(Game game) {
    this(game, List.of(), Optional.empty(), Map.of());
  }

  @Override
  public List<Term> fairness() {
    return List.of();
  }

  @Override
  public Exploration explore(Deadlocks deadlocks, Budget budget, Consumer<Warning> warnings) {
    game.stateWithoutPlausibleLookAlike()
        .ifPresent(
            fault ->
                warnings.accept(
                    new Warning(
                        Warning.Kind.VACUITY, fault + ", so there it believes everything")));
    return new Exploration(counter.map(counted -> counted.unfolded(budget)).orElse(game), false);
  }

  public static JsonModel read(Source source, Budget budget) {
    Declarations declared = new Declarations(source).read();
    List<NamedFormula> formulas = new ArrayList<>();
    for (Member<Text> formula : declared.formulas) {
      Source text = new Source("formula", formula.value().value());
      int offset = formula.value().offset();
      formulas.add(
          new NamedFormula(
              formula.key().value(),
              () -> source.place(offset),
              () -> formula(text, source, offset),
              Dialect.QUINCE));
    }
    IntArrayList changes = new IntArrayList();
    Game game = game(source, declared, Purpose.MODEL, changes, budget);
    Map<String, Preference> preferences = new LinkedHashMap<>();
    for (Member<Preference> own : declared.preferences) {
      if (!game.agents().contains(own.key().value())) {
        throw source.error(
            own.key().offset(), Names.unknown("agent", own.key().value(), game.agents()));
      }
      preferences.put(own.key().value(), own.value());
    }
    return new JsonModel(
        game, formulas, declared.counter.counter(game, changes.toIntArray()), preferences);
  }

  /** An error gives its place in the file, and then that in the formula. */
  private static Term formula(Source text, Source file, int offset) {
    try {
      return TermReader.read(text);
    } catch (InputException bad) {
      throw bad.at(file.place(offset));
    }
  }

  /** Reads a structure for a tree automaton: a state whose {@code next} is empty is a leaf. */
  public static Game readWithLeaves(Source source, Budget budget) {
    Declarations declared = new Declarations(source).read();
    Game game = game(source, declared, Purpose.TREE, new IntArrayList(), budget);
    if (declared.counter.counter(game, new int[0]).isPresent()) {
      throw InputException.unsupported(
          source.name() + ": tree automata do not run on models with a counter; use 'check'");
    }
    return game;
  }

  /** The game of all the states, reachable or not. */
  static Game whole(Source source, Declarations declared, Budget budget) {
    return game(source, declared, Purpose.PARTIAL, new IntArrayList(), budget);
  }

  private enum Purpose {
    MODEL,
    TREE,
    PARTIAL
  }

  /** Adds to {@code changes} what each edge of the game adds to the counter. */
  private static Game game(
      Source source, Declarations declared, Purpose purpose, IntArrayList changes, Budget budget) {
    if (declared.states.isEmpty() || declared.initial.isEmpty()) {
      String key = declared.states.isEmpty() ? "'states'" : "'initial'";
      throw source.error(0, "the model needs " + key + ", with at least one state");
    }
    Numbering<String> agents = new Numbering<>();
    for (Text agent : declared.agents) {
      if (agents.find(agent.value()) >= 0) {
        throw source.error(agent.offset(), "duplicate agent " + Names.quote(agent.value()));
      }
      agents.number(agent.value());
    }
    Numbering<String> names = new Numbering<>();
    declared.states.forEach(state -> names.number(state.name.value()));
    StateRules.Context context =
        new StateRules.Context(
            source,
            agents,
            names,
            StateRules.distinct(declared.actions),
            new MovesTable(),
            purpose == Purpose.TREE,
            budget);
    BitSet initial = new BitSet();
    declared.initial.forEach(name -> initial.set(context.find(names, "state", name)));

    Graph.Builder graph = new Graph.Builder();
    List<Moves> moves = new ArrayList<>();
    List<int[]> changesByState = new ArrayList<>();
    for (State state : declared.states) {
      StateRules rules = new StateRules(context, state);
      moves.add(rules.moves());
      changesByState.add(rules.changes());
      for (int successor : rules.successors()) {
        graph.addEdge(successor);
      }
      graph.endVertex();
    }
    Graph whole = graph.build();
    int[] kept =
        purpose == Purpose.PARTIAL ? whole.vertices() : Bits.toArray(whole.reachable(initial));
    Arrays.stream(kept)
        .forEach(state -> changes.addElements(changes.size(), changesByState.get(state)));
    return reachablePart(context, declared.states, initial, whole, moves, kept);
  }

  private static Game reachablePart(
      StateRules.Context context,
      List<State> all,
      BitSet initial,
      Graph whole,
      List<Moves> moves,
      int[] kept) {
    int[] numbers = new int[whole.size()];
    Arrays.fill(numbers, -1);
    for (int state = 0; state < kept.length; state++) {
      numbers[kept[state]] = state;
    }
    Graph.Builder graph = new Graph.Builder();
    List<Moves> keptMoves = new ArrayList<>(kept.length);
    List<String> names = new ArrayList<>(kept.length);
    for (int old : kept) {
      for (int index = 0; index < whole.degree(old); index++) {
        graph.addEdge(numbers[whole.successor(old, index)]);
      }
      graph.endVertex();
      keptMoves.add(moves.get(old));
      names.add(all.get(old).name.value());
    }
    return new Game(
        context.agents().values(),
        Bits.where(kept.length, state -> initial.get(kept[state])),
        graph.build(),
        keptMoves,
        statesByName(all, numbers, state -> state.labels),
        names::get,
        observations(context, all, numbers, kept.length));
  }

  private static Map<String, BitSet> statesByName(
      List<State> all, int[] numbers, Function<State, List<Text>> listed) {
    Map<String, IntArrayList> byName = new LinkedHashMap<>();
    for (int old = 0; old < numbers.length; old++) {
      for (Text name : listed.apply(all.get(old))) {
        IntArrayList states = byName.computeIfAbsent(name.value(), unused -> new IntArrayList(1));
        if (numbers[old] >= 0) {
          states.add(numbers[old]);
        }
      }
    }
    return new SparseLabels(byName);
  }

  private static Observations observations(
      StateRules.Context context, List<State> all, int[] numbers, int size) {
    Numbering<String> observers = new Numbering<>();
    context.agents().values().forEach(observers::number);
    Supplier<int[]> seesTheState = () -> IntStream.range(0, size).toArray();
    Map<String, int[]> views = new HashMap<>();
    Numbering<String> sights = new Numbering<>();
    for (int old = 0; old < numbers.length; old++) {
      for (Member<Text> seen : all.get(old).sees) {
        observers.number(seen.key().value());
        int[] view = views.computeIfAbsent(seen.key().value(), unused -> seesTheState.get());
        if (numbers[old] >= 0) {
          view[numbers[old]] = size + sights.number(seen.value().value());
        }
      }
    }
    for (State state : all) {
      state.implausible.forEach(name -> context.find(observers, "agent", name));
    }
    return new Observations(
        new LinkedHashSet<>(observers.values()),
        observer -> Objects.requireNonNullElseGet(views.get(observer), seesTheState),
        statesByName(all, numbers, state -> state.implausible));
  }

  @Override
  public List<String> agentNames() {
    return game.agents();
  }

  @Override
  public Set<String> labels() {
    Set<String> labels = new HashSet<>(game.propositions());
    counter.ifPresent(counted -> labels.addAll(counted.labels().keySet()));
    return labels;
  }
}
