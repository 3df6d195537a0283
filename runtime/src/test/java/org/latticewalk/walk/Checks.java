package org.latticewalk.walk;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apfloat.Apfloat;
import org.latticewalk.Lattices;
import org.latticewalk.LatticewalkException;
import org.latticewalk.internal.number.Apfloats;
import org.latticewalk.internal.number.Expression;
import org.latticewalk.internal.number.Surd;

/** Assertions and tables that the tests of walks share. */
final class Checks {
  private Checks() {}

  /** A table whose lines are parted by " | ". */
  static Table table(String lines) {
    return Table.parse(lines.replace(" | ", "\n"));
  }

  static Walk square(String lines) {
    return Walk.on(Lattices.Square.class).table(table(lines));
  }

  static Surd surd(Object number) {
    return Expression.parse(number.toString()).value();
  }

  static void assertWithin(Surd truth, Apfloat value, Apfloat bound) {
    Surd error = truth.subtract(Surd.of(Apfloats.toRational(value)));
    assertTrue(
        (error.signum() < 0 ? error.negate() : error).compareTo(Surd.of(Apfloats.toRational(bound)))
            <= 0,
        () -> value + " is not within " + bound + " of " + truth.doubleValue());
  }

  /** Asserts that the truth is inside the bound, and the bound below one unit of the last digit. */
  static void assertProven(Surd truth, Apfloat value, Apfloat bound, int digits) {
    assertWithin(truth, value, bound);
    BigDecimal size = truth.toBall(200).toBigDecimal().round(new MathContext(40));
    assertTrue(
        Apfloats.toBigDecimal(bound)
                .compareTo(
                    BigDecimal.ONE.scaleByPowerOfTen(size.precision() - size.scale() - digits))
            < 0,
        bound::toString);
  }

  static void assertRefusal(Runnable call, String... words) {
    String message = assertThrows(LatticewalkException.class, call::run).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), () -> "no \"" + word + "\" in: " + message);
    }
  }
}
