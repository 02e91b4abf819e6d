package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import quince.base.LimitException;
import quince.base.internal.Bits;
import quince.base.internal.Numbering;
import quince.translate.internal.core.Core.Connective;

/**
 * Replaces past operators by monitors. Where the operands look into the future too, the monitor has
 * one bit for each way that future can turn out, and the bit that counts is picked when it is read.
 */
final class PastOperators {
  private static final int MOST_FUTURES = 12;

  private final CoreFactory factory;
  private final Monitors monitors;
  private final Map<List<Core>, Core> known = new HashMap<>();

  PastOperators(CoreFactory factory, Monitors monitors) {
    this.factory = factory;
    this.monitors = monitors;
  }

  Core yesterday(Core operand) {
    return heldSinceYesterday(factory.constant(false), operand);
  }

  Core since(Core invariant, Core trigger) {
    return factory.or(trigger, factory.and(invariant, heldSinceYesterday(invariant, trigger)));
  }

  /** {@code Y (invariant S trigger)}. */
  private Core heldSinceYesterday(Core invariant, Core trigger) {
    return known.computeIfAbsent(List.of(invariant, trigger), key -> monitored(invariant, trigger));
  }

  private Core monitored(Core invariant, Core trigger) {
    boolean recursive = invariant != factory.constant(false);
    Numbering<Core> futures = new Numbering<>();
    collectFutures(invariant, futures);
    collectFutures(trigger, futures);
    for (int i = 0; recursive && i < futures.size(); i++) {
      collectFutures(futures.get(i), futures);
    }
    if (futures.size() > MOST_FUTURES) {
      throw new LimitException(
          "more than " + MOST_FUTURES + " future operators stand under one past operator");
    }
    BiFunction<List<Core>, Integer, Core> update =
        (own, turnout) -> {
          UnaryOperator<Core> now = formula -> unfold(formula, futures, turnout);
          Core before =
              recursive ? select(own, futures.values().stream().map(now).toList()) : invariant;
          return factory.or(now.apply(trigger), factory.and(now.apply(invariant), before));
        };
    BitSet free = Bits.union(invariant.free(), trigger.free());
    return select(monitors.create(1 << futures.size(), free, recursive, update), futures.values());
  }

  /** The bit whose index spells the truth values of these formulas. */
  private Core select(List<Core> bits, List<Core> formulas) {
    List<Core> cases = new ArrayList<>();
    for (int turnout = 0; turnout < bits.size(); turnout++) {
      cases.add(factory.and(bits.get(turnout), factory.spell(turnout, formulas)));
    }
    return factory.or(cases);
  }

  /** Adds the formulas whose truth at the next position settles this one. */
  private static void collectFutures(Core formula, Numbering<Core> futures) {
    if (formula.connective() == Connective.NEXT) {
      futures.number(formula.first().canonical());
    } else if (formula.isPathFormula()) {
      if (formula.isTemporal()) {
        futures.number(formula.canonical());
      }
      formula.operands().forEach(operand -> collectFutures(operand, futures));
    }
  }

  /** The state formula that remains once the futures' values at the next position are given. */
  private Core unfold(Core formula, Numbering<Core> futures, int turnout) {
    if (!formula.isPathFormula()) {
      return formula;
    }
    if (formula.connective() == Connective.NEXT) {
      return given(formula.first(), futures, turnout);
    }
    List<Core> operands =
        formula.operands().stream().map(f -> unfold(f, futures, turnout)).toList();
    if (formula.isJunction()) {
      return factory.junctionLike(formula, operands);
    }
    Core later = given(formula, futures, turnout);
    return formula.connective() == Connective.UNTIL
        ? factory.or(operands.get(1), factory.and(operands.get(0), later))
        : factory.and(operands.get(1), factory.or(operands.get(0), later));
  }

  private Core given(Core future, Numbering<Core> futures, int turnout) {
    boolean value = (turnout >> futures.find(future.canonical()) & 1) == 1;
    return factory.constant(value == (future == future.canonical()));
  }
}
