package quince.translate.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.internal.Bits;
import quince.base.internal.Shortcut;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core.Connective;

/**
 * Makes monitors. One that reads no variable is left for the model. Any other becomes variables of
 * its own, which are defined and quantified in the innermost block whose variables it reads.
 */
final class Monitors {
  private static final int UNBOUNDED = Integer.MAX_VALUE / 2;
  private static final int MOST_GUESSED_BITS = 8;

  /** Where a monitor that reads no variable goes. */
  enum Placement {
    MODEL,
    /** In the model, and no other monitor is allowed, since its bits would need recall. */
    MODEL_ONLY,
    FORMULA
  }

  /** A monitor whose bits are variables. {@code reads} includes what it reads through others. */
  private record OpenMonitor(
      List<Variable> bits, List<Core> updates, BitSet reads, boolean recursive) {}

  private final CoreFactory factory;
  private final Quantifiers quantifiers;
  private final Placement placement;
  private final Map<Integer, OpenMonitor> byBit = new HashMap<>();
  private int count;

  Monitors(CoreFactory factory, Quantifiers quantifiers, Placement placement) {
    this.factory = factory;
    this.quantifiers = quantifiers;
    this.placement = placement;
  }

  /**
   * Makes a monitor and returns its bits.
   *
   * @param free the variables that its updates read
   * @param recursive whether its updates read its own bits
   * @param update the update of the bit with a given index, given all the bits
   */
  List<Core> create(
      int size, BitSet free, boolean recursive, BiFunction<List<Core>, Integer, Core> update) {
    Monitor monitor = new Monitor(count++);
    boolean inModel = placement != Placement.FORMULA && free.isEmpty();
    if (!inModel && placement == Placement.MODEL_ONLY) {
      throw InputException.unsupported(
          "with bounded memory, a past operator cannot read a quantified name or follow a strategy; use --strategies recall");
    }
    List<Variable> variables = new ArrayList<>();
    List<Core> bits = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (!inModel) {
        variables.add(factory.variable("past", List.of(monitor.age(), i)));
      }
      bits.add(factory.literal(inModel ? new Atom.MonitorBit(monitor, i) : variables.get(i)));
    }
    monitor.define(IntStream.range(0, size).mapToObj(i -> update.apply(bits, i)).toList());
    OpenMonitor open =
        new OpenMonitor(variables, monitor.updates(), throughMonitors(free), recursive);
    variables.forEach(bit -> byBit.put(bit.id(), open));
    return bits;
  }

  private BitSet throughMonitors(BitSet free) {
    BitSet all = (BitSet) free.clone();
    for (OpenMonitor monitor : monitorsAmong(free)) {
      all.or(monitor.reads());
    }
    return all;
  }

  private Set<OpenMonitor> monitorsAmong(BitSet variables) {
    Set<OpenMonitor> monitors = new LinkedHashSet<>();
    variables.stream().mapToObj(byBit::get).filter(Objects::nonNull).forEach(monitors::add);
    return monitors;
  }

  /** Quantifies the monitors that are still open at the start of a sentence. */
  Core closeSentence(Core sentence) {
    Set<OpenMonitor> monitors = monitorsAmong(throughMonitors(sentence.free()));
    List<Variable> bits = bits(monitors);
    return quantifiers.exists(
        bits, factory.and(sentence, factory.spell(0, literals(bits)), definition(monitors)));
  }

  /**
   * Quantifies a block existentially, with the monitors that read it.
   *
   * @param atStart whether the block is evaluated only where there is no past
   */
  Core exists(List<Variable> block, Core body, boolean atStart) {
    return exists(block, body, atStart, quantifiers::exists);
  }

  /** The same, with the quantifier made by {@code quantify}. */
  Core exists(
      List<Variable> block,
      Core body,
      boolean atStart,
      BiFunction<List<Variable>, Core, Core> quantify) {
    BitSet quantified = ids(block);
    Set<OpenMonitor> monitors = monitorsAmong(throughMonitors(body.free()));
    monitors.removeIf(monitor -> !monitor.reads().intersects(quantified));
    if (monitors.isEmpty()) {
      return quantify.apply(block, body);
    }
    List<Variable> bits = bits(monitors);
    boolean pastless =
        Shortcut.NO_EARLIER_LABELS.applies(
            atStart || lookback(body, ids(bits), new HashMap<>()) == 0);
    Core start = pastless ? factory.spell(0, literals(bits)) : possibleStart(block, monitors);
    List<Variable> all = new ArrayList<>(block);
    all.addAll(bits);
    return quantify.apply(all, factory.and(body, start, definition(monitors)));
  }

  private Core definition(Set<OpenMonitor> monitors) {
    List<Core> rules = new ArrayList<>();
    for (OpenMonitor monitor : monitors) {
      for (int i = 0; i < monitor.bits().size(); i++) {
        Core bit = factory.literal(monitor.bits().get(i));
        rules.add(factory.iff(monitor.updates().get(i), factory.next(bit)));
      }
    }
    return rules.isEmpty()
        ? factory.constant(true)
        : factory.allPaths(Guard.NONE, factory.always(factory.and(rules)));
  }

  /** How many steps before the present these bits can make the formula look. */
  private int lookback(Core formula, BitSet bits, Map<Core, Integer> known) {
    Integer steps = known.get(formula);
    if (steps == null) {
      steps = 0;
      if (formula.connective() == Connective.LITERAL && formula.free().intersects(bits)) {
        OpenMonitor monitor = requireNonNull(byBit.get(formula.free().nextSetBit(0)));
        steps = monitor.recursive() ? UNBOUNDED : 1 + deepest(monitor.updates(), bits, known);
      } else if (!formula.isClosed()) {
        steps = deepest(formula.operands(), bits, known);
      }
      steps =
          formula.connective() == Connective.NEXT || formula.isCounting()
              ? Math.max(0, steps - 1)
              : steps;
      known.put(formula, steps);
    }
    return steps;
  }

  private int deepest(List<Core> formulas, BitSet bits, Map<Core, Integer> known) {
    return formulas.stream().mapToInt(formula -> lookback(formula, bits, known)).max().orElse(0);
  }

  /**
   * A quantifier labels the history too. Says that the monitors' bits have values that some such
   * labelling gives them, by a further monitor that tracks the set of those values.
   */
  private Core possibleStart(List<Variable> block, Set<OpenMonitor> monitors) {
    List<Variable> bits = bits(monitors);
    List<Variable> guessed = new ArrayList<>(bits);
    List<Core> updates = monitors.stream().flatMap(monitor -> monitor.updates().stream()).toList();
    BitSet free = new BitSet();
    updates.forEach(update -> free.or(update.free()));
    block.stream().filter(variable -> free.get(variable.id())).forEach(guessed::add);
    if (guessed.size() > MOST_GUESSED_BITS) {
      throw new LimitException(
          "too many past operators look back beyond the quantifier of " + block.get(0).name());
    }
    free.andNot(ids(guessed));
    // The set starts as {0}, and bits start false: so the first bit is stored negated.
    BiFunction<List<Core>, Integer, Core> member =
        (set, values) -> values == 0 ? set.get(0).not() : set.get(values);
    int size = 1 << bits.size();
    BiFunction<List<Core>, Integer, Core> reached =
        (set, values) -> {
          List<Core> ways = new ArrayList<>();
          for (int guess = 0; guess < 1 << guessed.size(); guess++) {
            List<Core> next = substitute(updates, guessed, guess);
            ways.add(factory.and(member.apply(set, guess % size), factory.spell(values, next)));
          }
          return values == 0 ? factory.or(ways).not() : factory.or(ways);
        };
    List<Core> possible = create(size, free, true, reached);
    List<Core> cases = new ArrayList<>();
    for (int values = 0; values < size; values++) {
      cases.add(factory.and(member.apply(possible, values), factory.spell(values, literals(bits))));
    }
    return factory.or(cases);
  }

  private Core substitute(Core formula, List<Variable> variables, int values) {
    if (!formula.free().intersects(ids(variables))) {
      return formula;
    }
    if (formula.connective() == Connective.LITERAL) {
      boolean value = (values >> variables.indexOf((Variable) formula.atom()) & 1) == 1;
      return factory.constant(value != formula.isNegated());
    }
    if (!formula.isJunction()) {
      throw InputException.unsupported(
          "a past operator looks back beyond the point where a strategy or proposition is chosen, and"
              + " reads it under another quantifier there; move that choice to the start of the formula");
    }
    return factory.junctionLike(formula, substitute(formula.operands(), variables, values));
  }

  private List<Core> substitute(List<Core> formulas, List<Variable> variables, int values) {
    return formulas.stream().map(formula -> substitute(formula, variables, values)).toList();
  }

  private List<Core> literals(List<Variable> variables) {
    return variables.stream().map(factory::literal).toList();
  }

  private static List<Variable> bits(Set<OpenMonitor> monitors) {
    return monitors.stream().flatMap(monitor -> monitor.bits().stream()).toList();
  }

  private static BitSet ids(List<Variable> variables) {
    return Bits.of(variables.stream().mapToInt(Variable::id).toArray());
  }
}
