package quince.model.internal.ispl;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import quince.model.internal.ispl.Expression.Operation;

/**
 * Finds the expressions in which it matters that MCMAS computes in floating point. A quotient that
 * is only compared or assigned is safe; one that is computed with may not be, as in 1/49*49. Nor is
 * a huge product.
 */
final class Rounding {
  private static final int MOST_VALUATIONS = 10_000;

  /** CUDD takes anything smaller for 0. */
  private static final double EPSILON = 1e-12;

  private static final double EXACT_INTEGERS = 0x1p53;
  private static final int SMALL_DIVISOR = 256;

  private Rounding() {}

  /** A warning, if rounding may change the comparison, or whether the value is an integer. */
  static Optional<String> warning(Expression expression, List<Program.Variable> variables) {
    if (!reusesQuotient(expression) && magnitude(expression, variables) < EXACT_INTEGERS) {
      return Optional.empty();
    }
    BitSet read = new BitSet();
    expression.collectSlots(read);
    List<Program.Variable> shown = read.stream().mapToObj(variables::get).toList();
    String exact = "Quince computes exactly, but MCMAS rounds, and ";
    if (Slots.count(variables, read) > MOST_VALUATIONS) {
      return Optional.of(exact + "may get another value here");
    }
    return Slots.all(variables, read)
        .filter(slots -> differs(expression, slots))
        .findFirst()
        .map(slots -> read.stream().map(slot -> slots[slot]).toArray())
        .map(values -> shown.isEmpty() ? "" : " for " + Faults.describe(shown, values, null))
        .map(where -> exact + "gets another value here" + where);
  }

  private static boolean reusesQuotient(Expression expression) {
    return expression.operands().stream()
        .anyMatch(isArithmetic(expression) ? Rounding::isInexact : Rounding::reusesQuotient);
  }

  private static boolean isArithmetic(Expression expression) {
    return Set.of(Operation.PLUS, Operation.MINUS, Operation.TIMES, Operation.DIVIDE)
        .contains(expression.operation());
  }

  private static boolean isInexact(Expression number) {
    return (number.operation() == Operation.DIVIDE && !isSmallPowerOfTwo(number.operands().get(1)))
        || number.operands().stream().anyMatch(Rounding::isInexact);
  }

  private static boolean isSmallPowerOfTwo(Expression number) {
    int value = Math.abs(number.value());
    return number.operation() == Operation.CONSTANT
        && Integer.bitCount(value) == 1
        && value <= SMALL_DIVISOR;
  }

  /** A bound on the integers met in evaluation. */
  private static double magnitude(Expression number, List<Program.Variable> variables) {
    if (number.operation() == Operation.SLOT) {
      Domain domain = variables.get(number.value()).domain();
      return Math.abs((double) domain.low()) + (double) domain.size();
    }
    return number.operands().stream()
        .mapToDouble(operand -> magnitude(operand, variables))
        .reduce((a, b) -> number.operation() == Operation.TIMES ? a * b : a + b)
        .orElse(Math.abs((double) number.value()) + 1);
  }

  private static boolean differs(Expression expression, int[] slots) {
    double value = rounded(expression, slots);
    return expression.valueIn(slots) != (value == (int) value ? (long) value : Expression.INVALID);
  }

  private static double rounded(Expression expression, int[] slots) {
    if (expression.operands().isEmpty()) {
      return (double) expression.valueIn(slots);
    }
    double a = rounded(expression.operands().get(0), slots);
    double b = rounded(expression.operands().get(1), slots);
    double result =
        switch (expression.operation()) {
          case PLUS -> a + b;
          case MINUS -> Double.compare(a, b) == 0 ? 0 : a - b;
          case TIMES -> a == 0 || b == 0 ? 0 : a * b;
          case DIVIDE -> a == 0 ? 0 : a / b;
          case EQUAL -> a == b ? 1 : 0;
          case LESS -> a < b ? 1 : 0;
          case AT_MOST -> a <= b ? 1 : 0;
          case CONSTANT, SLOT, NOT, AND, OR -> throw new IllegalArgumentException("not a number");
        };
    return Math.abs(result) < EPSILON ? 0 : result;
  }
}
