package org.latticewalk.cli.formula;

import java.util.stream.Stream;
import org.latticewalk.internal.number.Rational;

/** A rational function in lowest terms. The form is unique, so equality is exact. */
record Fraction(Polynomial numerator, Polynomial denominator) {
  Fraction {
    if (denominator.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    if (denominator.leadingSign() < 0) {
      numerator = numerator.negate();
      denominator = denominator.negate();
    }
  }

  static Fraction of(Polynomial whole) {
    return new Fraction(whole, whole.constant(1));
  }

  static Fraction of(Polynomial numerator, Polynomial denominator) {
    Polynomial shared = numerator.gcd(denominator);
    return new Fraction(numerator.divide(shared), denominator.divide(shared));
  }

  /** The least polynomial whose product with each fraction is a polynomial. */
  static Polynomial commonDenominator(Stream<Fraction> fractions) {
    return fractions.map(Fraction::denominator).distinct().reduce(Polynomial::lcm).orElseThrow();
  }

  Fraction constant(Rational value) {
    return new Fraction(
        numerator.constant(value.numerator()), numerator.constant(value.denominator()));
  }

  boolean isZero() {
    return numerator.isZero();
  }

  boolean isConstant() {
    return numerator.isConstant() && denominator.isConstant();
  }

  /** The value of a constant. */
  Rational toRational() {
    return Rational.of(numerator.constantTerm(), denominator.constantTerm());
  }

  /** The product with a multiple of the denominator. */
  Polynomial scaledBy(Polynomial multiple) {
    return numerator.multiply(multiple.divide(denominator));
  }

  Fraction extended(int moreVariables) {
    return new Fraction(numerator.extended(moreVariables), denominator.extended(moreVariables));
  }

  Fraction add(Fraction other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    Polynomial common = denominator.lcm(other.denominator);
    return of(scaledBy(common).add(other.scaledBy(common)), common);
  }

  Fraction multiply(Fraction other) {
    Fraction first = of(numerator, other.denominator);
    Fraction second = of(other.numerator, denominator);
    return new Fraction(
        first.numerator.multiply(second.numerator), first.denominator.multiply(second.denominator));
  }

  Fraction multiply(Rational factor) {
    return multiply(constant(factor));
  }

  Fraction divide(Fraction other) {
    return multiply(
        new Fraction(/* numerator= */ other.denominator, /* denominator= */ other.numerator));
  }
}
