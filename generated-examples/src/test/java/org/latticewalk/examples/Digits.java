package org.latticewalk.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import org.apfloat.Apfloat;
import org.latticewalk.internal.number.Apfloats;
import org.latticewalk.internal.number.Expression;
import org.latticewalk.internal.number.Rational;

/** Compares a result with a true value. */
public final class Digits {
  private Digits() {}

  /** Asserts an error below one unit of this significant digit. */
  public static void assertDigits(Rational truth, Apfloat actual, int digits) {
    BigDecimal exact = truth.toBigDecimal(digits + 20);
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(exact.precision() - exact.scale() - digits);
    assertTrue(
        exact.subtract(Apfloats.toBigDecimal(actual)).abs().compareTo(unit) < 0,
        () -> actual + " is not " + exact);
  }

  public static void assertDigits(String truth, Apfloat actual, int digits) {
    assertDigits(Expression.parse(truth).rational(Map.of()), actual, digits);
  }
}
