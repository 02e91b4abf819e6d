package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Names;

/**
 * A concurrent game with its states listed; a Kripke structure is one without agents. Every state
 * is reachable, and every joint action has a successor.
 *
 * @param graph each state's distinct successors
 * @param moves each state's rules
 */
public record Game(
    List<String> agents,
    BitSet initial,
    Graph graph,
    List<Moves> moves,
    Map<String, BitSet> labels,
    IntFunction<String> stateNames,
    Observations observations)
    implements Vocabulary {

  /**
   * The Kripke structure on a graph, from its vertex 0. Only for tree automata may it have leaves.
   */
  public static Game kripke(Graph graph, List<? extends Set<String>> labelsByState) {
    MovesTable table = new MovesTable();
    List<Moves> moves = new ArrayList<>();
    Map<String, BitSet> labels = new LinkedHashMap<>();
    for (int state = 0; state < graph.size(); state++) {
      moves.add(table.idle(0, graph.degree(state)));
      for (String label : labelsByState.get(state)) {
        labels.computeIfAbsent(label, unused -> new BitSet()).set(state);
      }
    }
    return new Game(
        List.of(), Bits.of(0), graph, moves, labels, state -> "s" + state, Observations.NONE);
  }

  @Override
  public Set<String> propositions() {
    return labels.keySet();
  }

  @Override
  public Set<String> observers() {
    return observations.observers();
  }

  @Override
  public Optional<String> stateWithoutCommonAction(List<Integer> players) {
    return representatives()
        .filter(state -> moves.get(state).commonActions(players).isEmpty())
        .mapToObj(stateNames)
        .findFirst();
  }

  public int size() {
    return graph.size();
  }

  /** Where the proposition holds. The caller must not change the set. */
  public BitSet label(String proposition) {
    return labels.getOrDefault(proposition, new BitSet());
  }

  /** For each state, a fresh list of its labels. */
  public List<List<String>> labelsByState() {
    List<List<String>> names = Stream.<List<String>>generate(ArrayList::new).limit(size()).toList();
    labels.forEach((name, states) -> states.stream().forEach(state -> names.get(state).add(name)));
    return names;
  }

  /** The states after a joint action, which is an index for each agent. */
  public IntStream successors(int state, int[] joint) {
    return Arrays.stream(moves.get(state).successors(joint)).map(i -> graph.successor(state, i));
  }

  public List<String> successorNames(int state) {
    return Arrays.stream(graph.successors(state)).mapToObj(stateNames).toList();
  }

  /** For each distinct {@link Moves}, the first state that has it. */
  private IntStream representatives() {
    IntSet seen = new IntOpenHashSet();
    return Bits.where(size(), state -> seen.add(moves.get(state).id())).stream();
  }

  @Override
  public boolean isDeterministic() {
    return representatives().mapToObj(moves::get).allMatch(Moves::isDeterministic);
  }

  /** The most actions that these agents have in common in any state. */
  public int mostCommonActions(List<Integer> players) {
    return representatives()
        .map(state -> moves.get(state).commonActions(players).size())
        .reduce(0, Math::max);
  }

  public Game withLabels(Map<String, BitSet> other) {
    return new Game(agents, initial, graph, moves, other, stateNames, observations);
  }

  public Game withObservations(Observations other) {
    return new Game(agents, initial, graph, moves, labels, stateNames, other);
  }

  public Game withLabel(String name, BitSet states) {
    Map<String, BitSet> more = new LinkedHashMap<>(labels);
    more.put(name, states);
    return withLabels(more);
  }

  /** This game, with each state labelled and observed as its origin is in the other. */
  public Game over(Game base, int[] origins) {
    return withLabels(Observations.pulledBack(base.labels, origins))
        .withObservations(base.observations.over(origins));
  }

  /** For each state, the first one that looks like it. */
  public int[] view(Sight sight) {
    return observations.view(sight, size());
  }

  public int[] view(String observer) {
    return view(new Sight(List.of(observer), true));
  }

  /**
   * A game on another graph, whose states have the rules, names, labels and observations of their
   * origins here.
   */
  public Game refined(Graph other, BitSet starts, int[] origins) {
    List<Moves> rules = Arrays.stream(origins).mapToObj(moves::get).toList();
    IntFunction<String> names = state -> stateNames.apply(origins[state]);
    return new Game(agents, starts, other, rules, labels, names, observations).over(this, origins);
  }

  /** The Kripke structure under this game. */
  public Game withoutAgents() {
    MovesTable table = new MovesTable();
    List<Moves> idle =
        IntStream.range(0, size()).mapToObj(state -> table.idle(0, graph.degree(state))).toList();
    return new Game(List.of(), initial, graph, idle, labels, stateNames, observations);
  }

  /** The part that these states reach. */
  public Game from(BitSet starts, Budget budget) {
    return rebuilt(starts, state -> state, budget);
  }

  /** The game in which every step to a state goes to its replacement. Its states are named anew. */
  public Game merged(IntUnaryOperator replacement, Budget budget) {
    Game part = rebuilt(initial, replacement, budget);
    IntFunction<String> names = state -> "s" + state;
    return new Game(
        agents, part.initial, part.graph, part.moves, part.labels, names, part.observations);
  }

  private Game rebuilt(BitSet starts, IntUnaryOperator replacement, Budget budget) {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    Function<Integer, Moves> rules =
        state ->
            maker.redirected(
                moves.get(state), index -> replacement.applyAsInt(graph.successor(state, index)));
    List<Integer> roots = starts.stream().map(replacement).boxed().toList();
    return maker.make(agents, roots, rules, stateNames::apply).over(this, maker.each(old -> old));
  }

  /**
   * Names an observer and a state in which it finds nothing plausible, and so believes everything.
   */
  public Optional<String> stateWithoutPlausibleLookAlike() {
    for (String observer : observations.implausible().keySet()) {
      int[] view = view(observer);
      BitSet doubted = observations.implausible(observer);
      BitSet served = new BitSet();
      Bits.difference(Bits.all(size()), doubted).stream().forEach(state -> served.set(view[state]));
      for (int state : Bits.toArray(doubted)) {
        if (!served.get(view[state])) {
          String name = Names.quote(stateNames.apply(state));
          return Optional.of(
              Names.quote(observer) + " finds no state plausible that looks like " + name);
        }
      }
    }
    return Optional.empty();
  }
}
