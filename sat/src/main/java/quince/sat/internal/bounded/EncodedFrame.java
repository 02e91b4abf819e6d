package quince.sat.internal.bounded;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.base.internal.Sat;
import quince.check.Engine;
import quince.check.internal.bounded.Frame;
import quince.check.internal.bounded.Gate;
import quince.check.internal.bounded.GoalAutomata;
import quince.check.internal.bounded.Grounding;
import quince.check.internal.bounded.Machine;
import quince.check.internal.bounded.Place;
import quince.check.internal.product.ListedEngine;
import quince.logic.Semantics;
import quince.model.internal.Moves;
import quince.model.internal.Sight;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/** A {@link ModelEncoding} to ground formulas on. A sentence with no encoding counts as true. */
final class EncodedFrame implements Frame {
  private final ModelEncoding encoding;
  private final Sat sat;
  private final int memory;
  private final GoalAutomata automata;
  private final Budget budget;
  private final Map<Sight, int[][]> relations = new HashMap<>();
  private final Map<Integer, Int2IntMap> successors = new HashMap<>();

  EncodedFrame(ModelEncoding encoding, int memory, GoalAutomata automata) {
    this.encoding = encoding;
    this.memory = memory;
    this.automata = automata;
    sat = encoding.sat;
    budget = automata.budget;
  }

  @Override
  public Moves moves(int state) {
    return encoding.moves(state);
  }

  @Override
  public int origin(int state) {
    return state;
  }

  @Override
  public Optional<Gate> given(Core sentence, int state, Grounding grounding) {
    if (sentence.connective() == Connective.LITERAL) {
      if (sentence.atom() instanceof Atom.Knowledge known) {
        return Optional.of(knowledge(known, sentence.isNegated(), state, grounding));
      }
      int label = encoding.label(((Atom.Label) sentence.atom()).name(), state);
      return Optional.of(Gate.literal(sentence.isNegated() ? -label : label));
    }
    if (sentence.isBlock()
        && sentence.hasOneGoal()
        && (memory == Semantics.RECALL || automata.isPositional(sentence, memory))) {
      return Optional.of(grounding.byRounds(sentence, state));
    }
    return !sentence.isBlock() || isExact(sentence) ? Optional.empty() : Optional.of(Gate.TRUE);
  }

  /** Recall makes no difference to variables that are read only where they are quantified. */
  private boolean isExact(Core formula) {
    if (memory != Semantics.RECALL) {
      return true;
    }
    if (formula.connective() == Connective.LITERAL) {
      return !(formula.atom() instanceof Atom.Knowledge known) || isExact(known.sentence());
    }
    if (formula.isSentence() && formula.hasOneGoal()) {
      return isExact(formula.afterBlocks().first());
    }
    boolean looksAhead =
        (formula.isPathQuantifier() || formula.isCounting()) && !formula.isClosed();
    return (!looksAhead || (formula.first().isClosed() && formula.first().isOneStep()))
        && formula.operands().stream().allMatch(this::isExact);
  }

  private Gate knowledge(Atom.Knowledge known, boolean negated, int state, Grounding grounding) {
    Core body = negated ? known.sentence().not() : known.sentence();
    IntFunction<Gate> at =
        other ->
            Gate.when(
                negated,
                possible(known, state, other),
                () -> grounding.holds(body, new Place(other)));
    return Gate.junction(negated, encoding.size, at);
  }

  /** The literal that says that in the state the group thinks the other possible. */
  private int possible(Atom.Knowledge known, int state, int other) {
    List<String> group = known.observers();
    return switch (known.operator()) {
      case EVERYBODY_KNOWS -> sat.any(alike(group, state, other));
      case BELIEVES ->
          sat.all(alike(group, state, other)[0], -encoding.implausible(group.get(0), other));
      case COMMON_KNOWLEDGE ->
          group.isEmpty() ? Sat.FALSE : related(new Sight(group, false))[state][other];
      default -> related(new Sight(group, true))[state][other];
    };
  }

  private int[] alike(List<String> group, int first, int second) {
    return group.stream().mapToInt(agent -> encoding.alike(agent, first, second)).toArray();
  }

  /** An added state looks to the strategy only like states that offer it the same actions. */
  void requireAlikeActions(List<Integer> players, Sight sight) {
    IntFunction<Set<String>> actions = state -> Set.copyOf(moves(state).commonActions(players));
    for (int added = 0; added < encoding.size; added++) {
      for (int other = 0; other < added && !encoding.isGiven(added); other++) {
        if (!actions.apply(added).equals(actions.apply(other))) {
          sat.add(-related(sight)[added][other]);
        }
      }
    }
  }

  private int[][] related(Sight sight) {
    return relations.computeIfAbsent(sight, this::relation);
  }

  private int[][] relation(Sight sight) {
    int size = encoding.size;
    int[][] related = new int[size][size];
    for (int first = 0; first < size; first++) {
      for (int second = 0; second < size; second++) {
        budget.tick();
        int[] each = alike(sight.observers(), first, second);
        related[first][second] = sight.pooled() ? sat.all(each) : sat.any(each);
      }
    }
    for (int via = 0; via < size && !sight.pooled() && sight.observers().size() > 1; via++) {
      for (int[] row : related) {
        for (int to = 0; to < size; to++) {
          budget.tick();
          row[to] = sat.any(row[to], sat.all(row[via], related[via][to]));
        }
      }
    }
    return related;
  }

  @Override
  public Gate after(int state, int index, boolean some, IntFunction<Gate> onward) {
    return Gate.cases(some, encoding.slots(state).get(index), onward);
  }

  @Override
  public Int2IntMap successors(int state) {
    return successors.computeIfAbsent(state, this::following);
  }

  private Int2IntMap following(int state) {
    Int2IntMap follows = new Int2IntLinkedOpenHashMap();
    for (int target : IntStream.range(0, encoding.size).toArray()) {
      follows.put(
          target, sat.any(encoding.slots(state).stream().mapToInt(slot -> slot[target]).toArray()));
    }
    return follows;
  }

  @Override
  public IntUnaryOperator view(Variable variable) {
    return state -> state;
  }

  @Override
  public Gate uniform(Machine machine, boolean positive) {
    Variable variable = machine.variable();
    if (variable.sight() == null) {
      return Gate.of(positive);
    }
    int[][] related = related(variable.sight());
    IntArrayList clashes = new IntArrayList();
    for (int first = 0; first < encoding.size; first++) {
      List<String> values = variable.values(moves(first));
      for (int second = first + 1; second < encoding.size; second++) {
        boolean comparable = values.equals(variable.values(moves(second)));
        for (int now = 0; comparable && now < machine.memories; now++) {
          budget.tick();
          int[] own = machine.value(first, now, values.size());
          int inValue = differ(own, machine.value(second, now, values.size()));
          int inMemory = differ(machine.next(first, now), machine.next(second, now));
          clashes.add(sat.all(related[first][second], sat.any(inValue, inMemory)));
        }
      }
    }
    return Gate.literal((positive ? -1 : 1) * sat.any(clashes.toIntArray()));
  }

  private int differ(int[] first, int[] second) {
    return sat.any(
        IntStream.range(0, first.length).map(i -> sat.all(first[i], -second[i])).toArray());
  }

  @Override
  public Frame fixed() {
    return new ListedEngine(encoding.whole(), Engine.PRODUCT, memory, automata.translator, budget)
        .frame();
  }
}
