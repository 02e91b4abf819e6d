package quince.translate.internal.semantics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Tuples;
import quince.logic.Semantics;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.model.internal.Moves;
import quince.model.internal.Observations;
import quince.translate.internal.semantics.BooleanGoals.Aim;

/**
 * The elementary and timeline semantics as a game with hierarchical observation. Each goal has a
 * copy of the model, and nobody sees the copy. In each step a new agent first picks for all
 * universal strategies; then one agent for each existential strategy picks, seeing the picks that
 * were quantified before it. Under the timeline semantics all picks show when the step is over.
 * What an unbound agent does is left to the goal's own E or A, and no strategy sees it.
 */
final class ObservationGame {
  private static final int ROOT = -1;
  private static final List<String> IDLE = List.of(Moves.IDLE);

  /**
   * A state of one goal's copy.
   *
   * @param picks a number for each strategy halfway through a step, and otherwise empty
   * @param shown the picks of the step before, if all may see them
   */
  private record Node(int copy, int state, List<Integer> picks, List<Integer> shown) {
    Node(int copy, int state, List<Integer> picks) {
      this(copy, state, picks, List.of());
    }

    List<Object> seenFrom(int place) {
      return List.of(
          copy == ROOT, state, shown, picks.isEmpty(), picks.stream().limit(place).toList());
    }
  }

  private final BooleanGoals sentence;
  private final boolean showsPast;
  private final Game game;
  private final Budget budget;
  private final GameMaker<Node> maker;

  /** For each agent, its strategy's place in the prefix. The last agent's is past the end. */
  private final List<Integer> places;

  private final List<String> agents;

  ObservationGame(BooleanGoals sentence, Semantics.Reading reading, Game game, Budget budget) {
    this.sentence = sentence;
    showsPast = reading == Semantics.Reading.TIMELINE;
    this.game = game;
    this.budget = budget;
    maker = new GameMaker<>(budget);
    int size = sentence.prefix().size();
    places =
        IntStream.rangeClosed(0, size)
            .filter(place -> place == size || sentence.prefix().get(place).some())
            .boxed()
            .toList();
    agents =
        places.stream()
            .map(place -> place == size ? "(universal)" : "(strategy " + (place + 1) + ")")
            .toList();
  }

  BitSet holds(BitSet asked, Oracle oracle) {
    List<Node> roots = asked.stream().mapToObj(state -> new Node(ROOT, state, List.of())).toList();
    Function<String, int[]> views = agent -> view(places.get(agents.indexOf(agent)));
    Game copies =
        maker
            .make(agents, roots, this::rules, Node::toString)
            .over(game, maker.each(Node::state))
            .withObservations(new Observations(Set.copyOf(agents), views, Map.of()));
    Map<Term, Term> readings = new HashMap<>();
    for (Aim goal : sentence.goals()) {
      int copy = sentence.goals().indexOf(goal);
      BitSet nodes = Bits.where(copies.size(), node -> maker.states().get(node).copy() == copy);
      copies = copies.withLabel(goal.name(), nodes);
      Term inCopy = Term.atom(goal.name());
      Term plays = Terms.apply(goal.some() ? "E" : "A", slowed(goal.path()));
      readings.put(inCopy, Terms.apply("AX", Terms.implies(inCopy, plays)));
    }
    Term formula = Terms.replace(sentence.matrix(), readings);
    for (String agent : agents) {
      formula = Term.named(Operator.BIND, List.of(agent, agent), formula);
    }
    for (int agent = agents.size() - 1; agent >= 0; agent--) {
      Operator quantifier = agent == agents.size() - 1 ? Operator.FORALL : Operator.EXISTS;
      formula = Term.quantifier(quantifier, agents.get(agent), List.of(agents.get(agent)), formula);
    }
    BitSet holds = oracle.holds(formula, copies, copies.initial());
    return Bits.of(holds.stream().map(root -> maker.states().get(root).state()).toArray());
  }

  private static Term slowed(Term path) {
    Term inner = Terms.map(path, ObservationGame::slowed);
    return path.operator() == Operator.NEXT ? Terms.apply("X", inner) : inner;
  }

  private int[] view(int place) {
    Numbering<List<Object>> sights = new Numbering<>();
    return maker.each(node -> sights.number(node.seenFrom(place)));
  }

  private Moves rules(Node node) {
    if (node.copy == ROOT) {
      IntStream copies = IntStream.range(0, sentence.goals().size());
      return maker.idle(
          agents.size(), copies.mapToObj(copy -> new Node(copy, node.state, List.of())).toList());
    }
    Moves moves = game.moves().get(node.state);
    List<List<String>> actions = new ArrayList<>(Collections.nCopies(agents.size(), IDLE));
    int last = agents.size() - 1;
    if (node.picks.isEmpty()) {
      int[] bounds = new int[sentence.prefix().size()];
      Arrays.setAll(bounds, i -> places.contains(i) ? 1 : sentence.actions(i, moves).size());
      List<List<Integer>> vectors = new ArrayList<>();
      Tuples.forEach(bounds, budget, picks -> vectors.add(Arrays.stream(picks).boxed().toList()));
      actions.set(last, vectors.stream().map(Object::toString).toList());
      return maker.tabulated(
          actions, joint -> List.of(new Node(node.copy, node.state, vectors.get(joint[last]))));
    }
    for (int agent = 0; agent < last; agent++) {
      actions.set(agent, sentence.actions(places.get(agent), moves));
    }
    return maker.tabulated(actions, joint -> after(node, joint));
  }

  /** Where the step ends, once the existential strategies have picked too. */
  private List<Node> after(Node node, int[] joint) {
    IntUnaryOperator picks =
        place -> places.contains(place) ? joint[places.indexOf(place)] : node.picks.get(place);
    List<Integer> shown = showsPast ? node.picks : List.of();
    return sentence
        .successors(sentence.goals().get(node.copy), game.moves().get(node.state), picks)
        .mapToObj(i -> new Node(node.copy, game.graph().successor(node.state, i), List.of(), shown))
        .toList();
  }
}
