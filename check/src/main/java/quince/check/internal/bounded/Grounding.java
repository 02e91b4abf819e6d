package quince.check.internal.bounded;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.automata.internal.word.WordAutomaton;
import quince.base.internal.Budget;
import quince.base.internal.Sat;
import quince.check.internal.bounded.GoalAutomata.Way;
import quince.check.internal.bounded.Place.Running;
import quince.check.internal.rounds.Rounds;
import quince.model.internal.Outcome;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/**
 * Decides formulas whose quantifiers range over {@link Machine}s, by making gates of them. An
 * existential block gets new literals. A universal one is deferred: when a model relies on it, a
 * search of its own looks for a counterexample, and the body under that counterexample is added
 * (Janota, Klieber, Marques-Silva and Clarke, "Solving QBF with Counterexample Guided Refinement").
 */
public final class Grounding {
  private record Node(Core formula, Place place, int memory) {}

  private final Frame frame;
  private final int memories;
  private final GoalAutomata automata;
  private final Sat sat;
  private final Budget budget;
  private final Circuit circuit;
  private final Map<Node, Gate> gates = new HashMap<>();
  private final Map<Node, Gate> positions = new HashMap<>();
  private final Map<Core, Rounds> rounds = new HashMap<>();

  public Grounding(Frame frame, int memories, GoalAutomata automata, Sat sat) {
    this.frame = frame;
    this.memories = memories;
    this.automata = automata;
    this.sat = sat;
    budget = automata.budget;
    circuit = new Circuit(sat, budget);
  }

  /** Whether the gate can be true. If so, the solver's last model makes it so. */
  public boolean solve(Gate gate) {
    return circuit.solve(gate);
  }

  /** New machines for the variables. */
  public List<Machine> machines(List<Variable> variables) {
    return variables.stream()
        .map(variable -> new Machine(variable, memories, frame.view(variable), sat))
        .toList();
  }

  /** Values of these machines, if there are any, that make the formula true at the place. */
  public Optional<List<Machine>> satisfy(Core formula, Place place, List<Machine> machines) {
    return solve(holds(formula, place.with(machines)))
        ? Optional.of(machines.stream().map(Machine::fixed).toList())
        : Optional.empty();
  }

  public Gate holds(Core formula, Place wider) {
    budget.tick();
    Node node = new Node(formula, wider.seenBy(formula), 0);
    Gate gate = gates.get(node);
    if (gate == null) {
      Optional<Gate> given =
          formula.isSentence() ? frame.given(formula, wider.state(), this) : Optional.empty();
      gate = given.isPresent() ? given.get() : open(formula, node.place());
      gates.put(node, gate);
    }
    return gate;
  }

  private Gate open(Core formula, Place place) {
    return switch (formula.connective()) {
      case LITERAL ->
          Gate.literal(value((Variable) formula.atom(), place)[formula.isNegated() ? 0 : 1]);
      case AND, OR ->
          Gate.junction(
              formula.connective() == Connective.OR,
              formula.operands(),
              part -> holds(part, place));
      case SOME_PATH, ALL_PATHS -> position(new Node(formula, place, 0));
      case AT_LEAST, ALL_BUT_FEWER -> counting(formula, place);
      case EXISTS -> instance(formula, place, machines(formula.block()));
      case FORALL -> Gate.deferred(new Refuter(formula, place)::refute);
      case NEXT, UNTIL, RELEASE -> throw new IllegalArgumentException("not a state formula");
    };
  }

  private Gate instance(Core block, Place place, List<Machine> machines) {
    boolean some = block.connective() == Connective.EXISTS;
    IntFunction<Gate> parts =
        i ->
            i < machines.size()
                ? frame.uniform(machines.get(i), some)
                : holds(block.first(), place.with(machines));
    return Gate.junction(!some, machines.size() + 1, parts);
  }

  /**
   * Finds the counterexamples to one universal block. Where it can, it picks one that would have
   * refuted the earlier models too, since that is likely to refute many more.
   */
  private final class Refuter {
    private final Core block;
    private final Place place;
    private final List<Gate> earlier = new ArrayList<>();
    private @Nullable Grounding inner;
    private List<Machine> machines = List.of();

    Refuter(Core block, Place place) {
      this.block = block;
      this.place = place;
    }

    Optional<Gate> refute() {
      Place fixed = place.fixed();
      if (inner == null || inner.frame != frame || !refutesAlso(inner, fixed)) {
        inner = new Grounding(frame.fixed(), memories, automata, new Sat(budget));
        machines = inner.machines(block.block());
        earlier.clear();
        if (!refutesAlso(inner, fixed)) {
          inner = null;
          return Optional.empty();
        }
      }
      return Optional.of(instance(block, place, machines.stream().map(Machine::fixed).toList()));
    }

    private boolean refutesAlso(Grounding search, Place fixed) {
      earlier.add(search.holds(block.first().not(), fixed.with(machines)));
      return search.solve(Gate.junction(false, earlier, gate -> gate));
    }
  }

  private int[] value(Variable variable, Place place) {
    Running running = place.of(variable);
    int values = variable.values(frame.moves(place.state())).size();
    return running.machine().value(frame.origin(place.state()), running.memory(), values);
  }

  /** Goes on with the machines' memories after they have read the state. */
  private Gate advanced(
      Place place, boolean some, List<Running> done, Function<List<Running>, Gate> onward) {
    if (memories == 1 || done.size() == place.machines().size()) {
      return onward.apply(memories == 1 ? place.machines() : done);
    }
    Running running = place.machines().get(done.size());
    int[] next = running.machine().next(frame.origin(place.state()), running.memory());
    IntFunction<List<Running>> more =
        memory ->
            Stream.concat(done.stream(), Stream.of(new Running(running.machine(), memory)))
                .toList();
    return Gate.cases(some, next, memory -> advanced(place, some, more.apply(memory), onward));
  }

  private Gate counting(Core formula, Place place) {
    boolean some = formula.connective() == Connective.AT_LEAST;
    return advanced(place, some, List.of(), after -> counting(formula, some, place.state(), after));
  }

  private Gate counting(Core formula, boolean some, int state, List<Running> machines) {
    Gate[] byCount = new Gate[formula.count() + 1];
    Arrays.setAll(byCount, count -> Gate.of(some == (count == 0)));
    for (Int2IntMap.Entry next : frame.successors(state).int2IntEntrySet()) {
      Place place = new Place(next.getIntKey(), machines);
      Gate here = Gate.when(some, next.getIntValue(), () -> holds(formula.first(), place));
      for (int count = formula.count(); count > 0; count--) {
        Gate onward = Gate.junction(!some, byCount[count - 1], () -> here);
        byCount[count] = Gate.junction(some, byCount[count], () -> onward);
      }
    }
    return byCount[formula.count()];
  }

  /** The gate of a sentence with one goal under perfect recall, which is played round by round. */
  public Gate byRounds(Core sentence, int state) {
    return position(new Node(sentence, new Place(state), 0));
  }

  private Gate position(Node node) {
    return positions.computeIfAbsent(node, unused -> Gate.position(() -> body(node)));
  }

  /** {@code A} is the dual of {@code E} on the automaton of the negation. */
  private Gate body(Node node) {
    Core formula = node.formula();
    boolean some = formula.connective() != Connective.ALL_PATHS;
    Core path = some ? formula.afterBlocks().first() : formula.first().not();
    List<Way> ways = automata.of(path, formula.isBlock()).get(node.memory());
    return Gate.junction(some, ways, way -> taken(node, way, some));
  }

  private Gate taken(Node node, Way way, boolean some) {
    Function<Core, Gate> need = part -> holds(some ? part : part.not(), node.place());
    Gate enabled = Gate.junction(some, way.cases(), needs -> Gate.junction(!some, needs, need));
    if (way.target() == WordAutomaton.ACCEPT) {
      return Gate.junction(!some, enabled, () -> Gate.of(some));
    }
    Function<List<Running>, Gate> onward = machines -> onward(node, way, some, machines);
    return Gate.junction(!some, enabled, () -> advanced(node.place(), some, List.of(), onward));
  }

  private Gate onward(Node node, Way way, boolean some, List<Running> machines) {
    Core formula = node.formula();
    int state = node.place().state();
    int priority = way.priority() + (some ? 0 : 1);
    IntFunction<Node> at = next -> new Node(formula, new Place(next, machines), way.target());
    IntFunction<Gate> step = next -> Gate.step(position(node), position(at.apply(next)), priority);
    Map<Integer, Gate> steps = new HashMap<>();
    IntFunction<Gate> stepTo = next -> steps.computeIfAbsent(next, step::apply);
    IntFunction<Gate> leaf = index -> frame.after(state, index, some && !formula.isBlock(), stepTo);
    if (formula.isBlock()) {
      Rounds round = rounds.computeIfAbsent(formula, sentence -> Rounds.of(sentence, budget));
      return played(round, round.root(frame.moves(state)), leaf, new HashMap<>());
    }
    return allowed(node, frame.moves(state).outcome(), leaf, new HashMap<>());
  }

  private static Gate played(
      Rounds round, int turn, IntFunction<Gate> leaf, Map<Integer, Gate> known) {
    Gate gate = known.get(turn);
    if (gate == null) {
      int[] options = round.options(turn);
      IntFunction<Gate> option = i -> played(round, options[i], leaf, known);
      gate =
          turn < 0 ? leaf.apply(~turn) : Gate.junction(round.isEves(turn), options.length, option);
      known.put(turn, gate);
    }
    return gate;
  }

  private Gate allowed(
      Node node, Outcome outcome, IntFunction<Gate> leaf, Map<Outcome, Gate> known) {
    Gate gate = known.get(outcome);
    if (gate != null) {
      return gate;
    }
    boolean some = node.formula().connective() == Connective.SOME_PATH;
    Variable strategy = node.formula().guard().of(outcome.agent());
    IntFunction<Gate> after = action -> allowed(node, outcome.byAction().get(action), leaf, known);
    if (outcome.isLeaf()) {
      gate = Gate.junction(some, IntList.of(outcome.successors()), leaf::apply);
    } else if (strategy == null) {
      gate = Gate.junction(some, outcome.byAction().size(), after);
    } else {
      int[] actions = strategy.actionIndices(frame.moves(node.place().state()), outcome.agent());
      gate = Gate.cases(some, value(strategy, node.place()), value -> after.apply(actions[value]));
    }
    known.put(outcome, gate);
    return gate;
  }
}
