package quince.model.internal.ispl;

import java.math.BigInteger;

/**
 * An exact quotient. As in MCMAS's floating point, dividing by zero gives an infinity, and 0/0 a
 * value that compares with nothing. The denominator is never negative.
 */
record Fraction(BigInteger numerator, BigInteger denominator) {
  private static final int INCOMPARABLE = 2;

  static Fraction of(long value) {
    return new Fraction(BigInteger.valueOf(value), BigInteger.ONE);
  }

  Fraction apply(Expression.Operation operation, Fraction other) {
    BigInteger left = numerator.multiply(other.denominator);
    BigInteger right = other.numerator.multiply(denominator);
    BigInteger common = denominator.multiply(other.denominator);
    return switch (operation) {
      case PLUS -> new Fraction(left.add(right), common);
      case MINUS -> new Fraction(left.subtract(right), common);
      case TIMES -> new Fraction(numerator.multiply(other.numerator), common);
      case DIVIDE -> new Fraction(right.signum() < 0 ? left.negate() : left, right.abs());
      case CONSTANT, SLOT, NOT, AND, OR, EQUAL, LESS, AT_MOST ->
          throw new IllegalArgumentException(operation + " is not arithmetic");
    };
  }

  /** -1, 0 or 1, or 2 if either side is 0/0. */
  int compare(Fraction other) {
    if (isUndefined() || other.isUndefined()) {
      return INCOMPARABLE;
    }
    if (denominator.signum() == 0 && other.denominator.signum() == 0) {
      return Integer.compare(numerator.signum(), other.numerator.signum());
    }
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  private boolean isUndefined() {
    return numerator.signum() == 0 && denominator.signum() == 0;
  }

  long toInteger() {
    if (denominator.signum() == 0) {
      return Expression.INVALID;
    }
    BigInteger[] parts = numerator.divideAndRemainder(denominator);
    boolean fits = parts[1].signum() == 0 && parts[0].bitLength() < Integer.SIZE;
    return fits ? parts[0].longValue() : Expression.INVALID;
  }
}
