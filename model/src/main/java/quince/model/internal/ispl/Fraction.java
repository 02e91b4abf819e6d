package quince.model.internal.ispl;

import java.math.BigInteger;

/**
 * An exact quotient; the denominator is never negative. Division by zero goes as in CUDD, which
 * MCMAS computes with: it gives an infinity, but 0/x, 0*x and x-x are always 0. What is left, such
 * as infinity over infinity, is undefined: it is held as 0/0, and compares with nothing.
 */
record Fraction(BigInteger numerator, BigInteger denominator) {
  private static final int INCOMPARABLE = 2;
  private static final Fraction ZERO = of(0);

  static Fraction of(long value) {
    return new Fraction(BigInteger.valueOf(value), BigInteger.ONE);
  }

  Fraction apply(Expression.Operation operation, Fraction other) {
    BigInteger left = numerator.multiply(other.denominator);
    BigInteger right = other.numerator.multiply(denominator);
    BigInteger common = denominator.multiply(other.denominator);
    boolean infinities = isInfinite() && other.isInfinite();
    boolean alike = numerator.signum() == other.numerator.signum();
    return switch (operation) {
      case PLUS -> infinities && alike ? this : new Fraction(left.add(right), common);
      case MINUS -> infinities ? (alike ? ZERO : this) : new Fraction(left.subtract(right), common);
      case TIMES ->
          isZero() || other.isZero()
              ? ZERO
              : new Fraction(numerator.multiply(other.numerator), common);
      case DIVIDE ->
          isZero()
              ? ZERO
              : new Fraction(other.numerator.signum() < 0 ? left.negate() : left, right.abs());
      case CONSTANT, SLOT, NOT, AND, OR, EQUAL, LESS, AT_MOST ->
          throw new IllegalArgumentException(operation + " is not arithmetic");
    };
  }

  /** -1, 0 or 1, or 2 if either side is undefined. */
  int compare(Fraction other) {
    if (isUndefined() || other.isUndefined()) {
      return INCOMPARABLE;
    }
    if (denominator.signum() == 0 && other.denominator.signum() == 0) {
      return Integer.compare(numerator.signum(), other.numerator.signum());
    }
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  private boolean isZero() {
    return numerator.signum() == 0 && denominator.signum() != 0;
  }

  private boolean isInfinite() {
    return numerator.signum() != 0 && denominator.signum() == 0;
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
