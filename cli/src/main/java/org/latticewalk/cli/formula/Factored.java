package org.latticewalk.cli.formula;

import java.util.List;
import org.latticewalk.internal.number.Rational;

/** A constant times powers of irreducible polynomials, above and below the line. */
record Factored(Rational constant, List<Power> above, List<Power> below) {
  /** The terms of a polynomial, of which the first is positive, and its exponent. */
  record Power(List<Polynomial.Term> terms, int exponent) {}

  boolean isZero() {
    return constant.isZero();
  }
}
