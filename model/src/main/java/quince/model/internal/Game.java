package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
    return Arrays.stream(representatives())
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

  public List<String> successorNames(int state) {
    return Arrays.stream(graph.successors(state)).mapToObj(stateNames).toList();
  }

  /** For each distinct {@link Moves}, the first state that has it. */
  public int[] representatives() {
    BitSet seen = new BitSet();
    IntArrayList states = new IntArrayList();
    for (int state = 0; state < size(); state++) {
      if (!seen.get(moves.get(state).id())) {
        seen.set(moves.get(state).id());
        states.add(state);
      }
    }
    return states.toIntArray();
  }

  @Override
  public boolean isDeterministic() {
    for (int state : representatives()) {
      if (!moves.get(state).isDeterministic()) {
        return false;
      }
    }
    return true;
  }

  /** The most actions that these agents have in common in any state. */
  public int mostCommonActions(List<Integer> players) {
    int most = 0;
    for (int state : representatives()) {
      most = Math.max(most, moves.get(state).commonActions(players).size());
    }
    return most;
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

  /**
   * A game on another graph, whose states have the rules, names, labels and observations of their
   * origins here.
   */
  public Game refined(Graph other, BitSet starts, int[] origins) {
    return new Game(
            agents,
            starts,
            other,
            Arrays.stream(origins).mapToObj(moves::get).toList(),
            labels,
            state -> stateNames.apply(origins[state]),
            observations)
        .over(this, origins);
  }

  /** The Kripke structure under this game. */
  public Game withoutAgents() {
    MovesTable table = new MovesTable();
    return new Game(
        List.of(),
        initial,
        graph,
        IntStream.range(0, size()).mapToObj(state -> table.idle(0, graph.degree(state))).toList(),
        labels,
        stateNames,
        observations);
  }

  /** The part that these states reach. */
  public Game from(BitSet starts, Budget budget) {
    return rebuilt(starts.stream(), state -> state, stateNames::apply, budget);
  }

  /** The game in which every step to a state goes to its replacement. Its states are named anew. */
  public Game merged(IntUnaryOperator replacement, Budget budget) {
    Game merged = rebuilt(initial.stream().map(replacement), replacement, state -> "", budget);
    return new Game(
        agents,
        merged.initial,
        merged.graph,
        merged.moves,
        merged.labels,
        state -> "s" + state,
        merged.observations);
  }

  private Game rebuilt(
      IntStream starts,
      IntUnaryOperator replacement,
      Function<Integer, String> names,
      Budget budget) {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    return maker
        .make(
            agents,
            starts.boxed().toList(),
            state ->
                maker.redirected(
                    moves.get(state),
                    index -> replacement.applyAsInt(graph.successor(state, index))),
            names)
        .over(this, maker.each(state -> state));
  }

  /**
   * Names an observer and a state in which it finds nothing plausible, and so believes everything.
   */
  public Optional<String> stateWithoutPlausibleLookAlike() {
    for (Map.Entry<String, BitSet> doubted : observations.implausible().entrySet()) {
      int[] view = view(new Sight(List.of(doubted.getKey()), true));
      BitSet served =
          Bits.of(
              IntStream.range(0, size())
                  .filter(state -> !doubted.getValue().get(state))
                  .map(state -> view[state])
                  .toArray());
      OptionalInt lacking =
          doubted.getValue().stream().filter(state -> !served.get(view[state])).findFirst();
      if (lacking.isPresent()) {
        return Optional.of(
            Names.quote(doubted.getKey())
                + " finds no state plausible that looks like "
                + Names.quote(stateNames.apply(lacking.getAsInt())));
      }
    }
    return Optional.empty();
  }
}
