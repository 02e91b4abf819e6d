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
import quince.base.internal.Tuples;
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
      return Optional.of(
          sentence.atom() instanceof Atom.Knowledge known
              ? knowledge(known, sentence.isNegated(), state, grounding)
              : Gate.literal(
                  (sentence.isNegated() ? -1 : 1)
                      * encoding.label(((Atom.Label) sentence.atom()).name(), state)));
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
    List<String> group = known.observers();
    return Gate.junction(
        negated,
        encoding.size,
        other -> {
          int possible =
              switch (known.operator()) {
                case EVERYBODY_KNOWS ->
                    sat.any(
                        group.stream()
                            .mapToInt(agent -> encoding.alike(agent, state, other))
                            .toArray());
                case BELIEVES ->
                    sat.all(
                        encoding.alike(group.get(0), state, other),
                        -encoding.implausible(group.get(0), other));
                case COMMON_KNOWLEDGE ->
                    group.isEmpty() ? Sat.FALSE : related(new Sight(group, false))[state][other];
                default -> related(new Sight(group, true))[state][other];
              };
          return Gate.when(
              negated,
              possible,
              () ->
                  grounding.holds(
                      negated ? known.sentence().not() : known.sentence(), new Place(other)));
        });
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
    return relations.computeIfAbsent(
        sight,
        unused -> {
          int size = encoding.size;
          int[][] related = new int[size][size];
          Tuples.forEach(
              new int[] {size, size},
              budget,
              pair -> {
                int[] each =
                    sight.observers().stream()
                        .mapToInt(agent -> encoding.alike(agent, pair[0], pair[1]))
                        .toArray();
                related[pair[0]][pair[1]] = sight.pooled() ? sat.all(each) : sat.any(each);
              });
          if (!sight.pooled() && sight.observers().size() > 1) {
            Tuples.forEach(
                new int[] {size, size, size},
                budget,
                via ->
                    related[via[1]][via[2]] =
                        sat.any(
                            related[via[1]][via[2]],
                            sat.all(related[via[1]][via[0]], related[via[0]][via[2]])));
          }
          return related;
        });
  }

  @Override
  public Gate after(int state, int index, boolean some, IntFunction<Gate> onward) {
    int[] slot = encoding.slots(state).get(index);
    return Gate.junction(
        some, slot.length, target -> Gate.when(some, slot[target], () -> onward.apply(target)));
  }

  @Override
  public Int2IntMap successors(int state) {
    return successors.computeIfAbsent(
        state,
        unused -> {
          Int2IntMap follows = new Int2IntLinkedOpenHashMap();
          IntStream.range(0, encoding.size)
              .forEach(
                  target ->
                      follows.put(
                          target,
                          sat.any(
                              encoding.slots(state).stream()
                                  .mapToInt(slot -> slot[target])
                                  .toArray())));
          return follows;
        });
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
    Tuples.forEach(
        new int[] {encoding.size, encoding.size, machine.memories()},
        budget,
        at -> {
          List<String> values = variable.values(moves(at[0]));
          if (at[0] < at[1] && values.equals(variable.values(moves(at[1])))) {
            clashes.add(
                sat.all(
                    related[at[0]][at[1]],
                    sat.any(
                        differ(
                            machine.value(at[0], at[2], values.size()),
                            machine.value(at[1], at[2], values.size())),
                        differ(machine.next(at[0], at[2]), machine.next(at[1], at[2])))));
          }
        });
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
