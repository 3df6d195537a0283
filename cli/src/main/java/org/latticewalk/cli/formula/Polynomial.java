package org.latticewalk.cli.formula;

import cc.redberry.rings.FactorDecomposition;
import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.latticewalk.internal.support.Parallel;

/** An immutable polynomial with integer coefficients. It hides Rings, whose own are mutable. */
record Polynomial(MultivariatePolynomial<BigInteger> value) {
  /** A coefficient, and the exponent of each variable. */
  record Term(java.math.BigInteger coefficient, List<Integer> exponents) {
    int degree() {
      return exponents.stream().mapToInt(Integer::intValue).sum();
    }
  }

  /** By rising degree, and then with the earlier variables first. */
  private static final Comparator<Term> READING_ORDER =
      Comparator.comparingInt(Term::degree)
          .thenComparing(
              term -> term.exponents().stream().mapToInt(exponent -> -exponent).toArray(),
              Arrays::compare);

  /** The polynomial 1. Rings wants at least one variable, be it unused. */
  static Polynomial one(int variables) {
    return new Polynomial(
        MultivariatePolynomial.one(Math.max(1, variables), Rings.Z, MonomialOrder.GREVLEX));
  }

  Polynomial constant(java.math.BigInteger number) {
    return new Polynomial(value.createConstant(new BigInteger(number)));
  }

  Polynomial constant(long number) {
    return constant(java.math.BigInteger.valueOf(number));
  }

  Polynomial variable(int index) {
    return new Polynomial(value.createMonomial(index, 1));
  }

  /** The same, among this many more variables. */
  Polynomial extended(int more) {
    return new Polynomial(value.joinNewVariables(more));
  }

  boolean isZero() {
    return value.isZero();
  }

  boolean isOne() {
    return value.isOne();
  }

  boolean isConstant() {
    return value.isConstant();
  }

  /** The number of terms. */
  int size() {
    return value.size();
  }

  int leadingSign() {
    return value.signumOfLC();
  }

  java.math.BigInteger constantTerm() {
    return plain(value.cc());
  }

  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (Monomial<BigInteger> term : value) {
      terms.add(new Term(plain(term.coefficient), Arrays.stream(term.exponents).boxed().toList()));
    }
    terms.sort(READING_ORDER);
    return terms;
  }

  Polynomial negate() {
    return new Polynomial(value.copy().negate());
  }

  Polynomial add(Polynomial other) {
    return new Polynomial(value.copy().add(other.value));
  }

  Polynomial subtract(Polynomial other) {
    return new Polynomial(value.copy().subtract(other.value));
  }

  Polynomial multiply(Polynomial other) {
    // Rings ignores interrupts, so the time limit takes hold here.
    Parallel.checkInterrupt();
    return other.isOne() ? this : new Polynomial(value.copy().multiply(other.value));
  }

  Polynomial multiply(long factor) {
    return multiply(constant(factor));
  }

  /** The quotient by a divisor that leaves no remainder. */
  Polynomial divide(Polynomial divisor) {
    Parallel.checkInterrupt();
    return divisor.isOne()
        ? this
        : new Polynomial(MultivariateDivision.divideExact(value.copy(), divisor.value));
  }

  boolean divides(Polynomial other) {
    return MultivariateDivision.dividesQ(other.value.copy(), value);
  }

  /** The greatest common divisor, up to its sign. */
  Polynomial gcd(Polynomial other) {
    Parallel.checkInterrupt();
    if (isOne() || other.isZero() || equals(other)) {
      return this;
    }
    return other.isOne() || isZero()
        ? other
        : new Polynomial(MultivariateGCD.PolynomialGCD(value.copy(), other.value.copy()));
  }

  Polynomial lcm(Polynomial other) {
    return multiply(other.divide(gcd(other)));
  }

  /** The greatest integer that divides every coefficient. */
  Polynomial content() {
    return new Polynomial(value.createConstant(value.content().abs()));
  }

  /** The irreducible factors that are no constants, each up to its sign, with their exponents. */
  Map<Polynomial, Integer> factors() {
    Map<Polynomial, Integer> factors = new HashMap<>();
    FactorDecomposition<MultivariatePolynomial<BigInteger>> found =
        MultivariateFactorization.Factor(value.copy());
    for (int i = 0; i < found.size(); i++) {
      if (!found.get(i).isConstant()) {
        factors.merge(new Polynomial(found.get(i)), found.getExponent(i), Integer::sum);
      }
    }
    return factors;
  }

  private static java.math.BigInteger plain(BigInteger number) {
    return new java.math.BigInteger(number.toByteArray());
  }
}
