package org.latticewalk.internal.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * A fraction in lowest terms with a positive denominator. It stands in for Aprational, which is far
 * slower and must not be loaded inside the compiler.
 */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational HALF = of(1, 2);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long value) {
    return of(BigInteger.valueOf(value));
  }

  public static Rational of(BigInteger value) {
    return new Rational(value, BigInteger.ONE);
  }

  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (denominator.equals(BigInteger.ONE)) {
      return of(numerator);
    }
    BigInteger common = numerator.gcd(denominator);
    if (denominator.signum() < 0) {
      common = common.negate();
    }
    return new Rational(numerator.divide(common), denominator.divide(common));
  }

  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigIntegerExact())
        : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** The shortest decimal that reads back as this finite double, the same on every JDK. */
  public static Rational ofShortestDecimal(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal shortest = exact;
    for (int digits = 17; digits >= 1; digits--) {
      BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      // At a power of two the doubles above are twice as far apart as those below.
      BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
      if (Double.parseDouble(nearest.toString()) == value) {
        shortest = nearest;
      } else if (Double.parseDouble(above.toString()) == value) {
        shortest = above;
      } else {
        break;
      }
    }
    return of(shortest);
  }

  /** For a caller that knows the terms to be coprime, which is costly to confirm. */
  static Rational ofLowestTerms(BigInteger numerator, BigInteger denominator) {
    return new Rational(numerator, denominator);
  }

  public static BigInteger commonDenominator(Iterable<Rational> values) {
    BigInteger common = BigInteger.ONE;
    for (Rational value : values) {
      common = common.multiply(value.denominator.divide(common.gcd(value.denominator)));
    }
    return common;
  }

  public BigInteger numerator() {
    return numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public Rational add(Rational other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational subtract(Rational other) {
    return add(other.negate());
  }

  public Rational multiply(Rational other) {
    // Cancelling crosswise keeps the gcds cheap when one factor is huge and the other small.
    BigInteger first = numerator.gcd(other.denominator);
    BigInteger second = other.numerator.gcd(denominator);
    return new Rational(
        numerator.divide(first).multiply(other.numerator.divide(second)),
        denominator.divide(second).multiply(other.denominator.divide(first)));
  }

  public Rational multiply(long factor) {
    return factor == 1 ? this : factor == 0 ? ZERO : multiply(of(factor));
  }

  public Rational divide(Rational other) {
    return multiply(other.reciprocal());
  }

  public Rational reciprocal() {
    if (isZero()) {
      throw new ArithmeticException("division by zero");
    }
    return new Rational(signum() < 0 ? denominator.negate() : denominator, numerator.abs());
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** This times a multiple of its denominator. */
  public BigInteger scaledBy(BigInteger multiple) {
    return numerator.multiply(multiple.divide(denominator));
  }

  public BigInteger floor() {
    return numerator.subtract(numerator.mod(denominator)).divide(denominator);
  }

  /** This modulo 1, in [0, 1). */
  public Rational fractionalPart() {
    return new Rational(numerator.mod(denominator), denominator);
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isZero() {
    return numerator.signum() == 0;
  }

  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  /** The size of the longer term. */
  public int bitLength() {
    return Math.max(numerator.bitLength(), denominator.bitLength());
  }

  public BigDecimal toBigDecimal(int digits) {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), new MathContext(digits));
  }

  public double doubleValue() {
    return bitLength() <= 53
        ? numerator.doubleValue() / denominator.doubleValue()
        : toBigDecimal(40).doubleValue();
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 1_000_003 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
