package quince.solver.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.automata.internal.parity.Priorities;
import quince.automata.internal.word.WordAutomaton;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.base.internal.StrongComponents;
import quince.model.internal.symbolic.SymbolicGame;

/**
 * Solves the product of a game in BDDs with a word automaton, by nested fixpoints (Emerson and
 * Jutla, "Tree Automata, Mu-Calculus and Determinacy"). There is one set of states for each state
 * of the automaton, and its components are solved one by one, so CTL and ATL cost just their usual
 * fixpoints.
 */
final class ParityFixpoint {
  private final Bdds bdds;
  private final int everywhere;
  private final IntUnaryOperator force;
  private final boolean distributes;

  /** The automaton's edges, labelled with the game's states. */
  private final List<List<Edge>> edges = new ArrayList<>();

  /** For each solved state of the automaton: where Eve can force the play to be won from it. */
  private final int[] forced;

  /** For the component at hand: each state's place in it, or -1; and its priorities, in order. */
  private final int[] places;

  private int[] component = {};
  private int[] priorities = {};
  private int[][] guesses = {};
  private long rounds;

  /**
   * Prepares the product.
   *
   * @param force from a set to the states where Eve can force the next state into it
   * @param distributes whether {@code force} distributes over unions, so that frontiers suffice
   */
  ParityFixpoint(
      WordAutomaton automaton,
      IntUnaryOperator labels,
      IntUnaryOperator force,
      boolean distributes,
      SymbolicGame game) {
    bdds = game.bdds();
    everywhere = game.states();
    this.force = force;
    this.distributes = distributes;
    for (int state = 0; state < automaton.size(); state++) {
      edges.add(
          automaton.edges(state).stream()
              .map(
                  edge -> new Edge(labels.applyAsInt(edge.label()), edge.target(), edge.priority()))
              .filter(edge -> edge.label() != Bdds.FALSE)
              .toList());
    }
    forced = new int[automaton.size()];
    places = new int[automaton.size()];
    Arrays.fill(places, -1);
  }

  /** The states from which Eve wins, with the automaton about to read them from its start. */
  int winning() {
    Graph.Builder builder = new Graph.Builder();
    for (List<Edge> own : edges) {
      own.stream()
          .filter(edge -> edge.target() != WordAutomaton.ACCEPT)
          .forEach(edge -> builder.addEdge(edge.target()));
      builder.endVertex();
    }
    Graph graph = builder.build();
    int[] result = {};
    for (int[] members :
        new StrongComponents(graph, bdds.budget())
            .of(Bits.toArray(graph.reachable(Bits.of(0))), edge -> true)) {
      component = members;
      Arrays.sort(members);
      IntStream.range(0, members.length).forEach(place -> places[members[place]] = place);
      priorities =
          Arrays.stream(members)
              .boxed()
              .flatMap(state -> edges.get(state).stream())
              .filter(this::isInside)
              .mapToInt(Edge::priority)
              .distinct()
              .sorted()
              .toArray();
      guesses = new int[priorities.length][];
      result = solve(0);
      for (int place = 0; place < members.length; place++) {
        places[members[place]] = -1;
        if (members[0] != 0) {
          forced[members[place]] =
              priorities.length == 0 ? force.applyAsInt(result[place]) : guesses[0][place];
        }
      }
    }
    return result[0];
  }

  private boolean isInside(Edge edge) {
    return edge.target() != WordAutomaton.ACCEPT && places[edge.target()] >= 0;
  }

  /**
   * The fixpoint for this priority and those after it; {@code guesses} has {@code force} of each.
   */
  private int[] solve(int level) {
    int[] values = new int[component.length];
    if (level == priorities.length) {
      Arrays.setAll(values, this::evaluate);
      return values;
    }
    boolean greatest = Priorities.isAccepting(priorities[level]);
    Arrays.fill(values, greatest ? everywhere : Bdds.FALSE);
    int[] guess = values.clone();
    guesses[level] = guess;
    int mark = bdds.mark();
    for (boolean changed = true; changed; ) {
      bdds.budget().reached(++rounds);
      changed = false;
      int[] inner = level + 1 < priorities.length ? solve(level + 1) : null;
      for (int place = 0; place < values.length; place++) {
        int value = inner == null ? evaluate(place) : inner[place];
        if (value != values[place]) {
          guess[place] =
              distributes && !greatest
                  ? bdds.or(guess[place], force.applyAsInt(bdds.without(value, values[place])))
                  : force.applyAsInt(value);
          values[place] = value;
          changed = true;
        }
      }
      bdds.release(mark, values, guess);
    }
    return values;
  }

  private int evaluate(int place) {
    int value = Bdds.FALSE;
    for (Edge edge : edges.get(component[place])) {
      int onward = edge.target() == WordAutomaton.ACCEPT ? Bdds.TRUE : forced[edge.target()];
      if (isInside(edge)) {
        onward = guesses[Arrays.binarySearch(priorities, edge.priority())][places[edge.target()]];
      }
      value = bdds.or(value, bdds.and(edge.label(), onward));
    }
    return value;
  }
}
