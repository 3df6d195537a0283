package org.latticewalk.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.latticewalk.walk.Checks.assertRefusal;
import static org.latticewalk.walk.Checks.assertWithin;
import static org.latticewalk.walk.Checks.surd;

import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latticewalk.Diffusion;
import org.latticewalk.Lattices;

class InexactWeightsTest {
  /** On the line, the ratio is the weight of going on over that of turning back. */
  private static Walk line(Apfloat on) {
    return Walk.on(Lattices.Line.class)
        .memory(1)
        .apfloatWeights(steps -> steps.turn(1) == 0 ? on : Apfloat.ONE);
  }

  @Test
  void digitsThatTheWeightsCannotSupportAreLeftOut() {
    Diffusion result = line(ApfloatMath.sqrt(new Apfloat(2, 25))).diffusion(100);
    assertTrue(result.digits() >= 18 && result.digits() < 25, "digits: " + result.digits());
    assertEquals(result.digits(), result.ratio().precision());
    assertRefusal(() -> line(new Apfloat(2, 25)).autocorrelation(1, 100), "limited precision");
    assertWithin(surd("sqrt(2)"), result.ratio(), result.errors().ratio());
  }

  @Test
  void preciseWeightsGiveAllDigits() {
    assertEquals(100, line(ApfloatMath.sqrt(new Apfloat(2, 120))).diffusion(100).digits());
  }

  @Test
  void aWeightOfOneDigitIsExplained() {
    assertRefusal(() -> line(new Apfloat("0.1")).diffusion(10), "too imprecise", "Aprational");
    assertRefusal(() -> line(new Apfloat("0.1", 50)).exact(), "limited precision");
  }

  @Test
  void anotherRadixIsReadByValue() {
    assertEquals("3/8", line(new Apfloat("0.011", Apfloat.INFINITE, 2)).exact().ratio().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "0.1",
    "2e23",
    "1e-320",
    "0.30000000000000004",
    "5e-324",
    "8.41e21",
    "2.2250738585072014e-308"
  })
  void aDoubleIsItsShortestDecimal(String text) {
    double on = Double.parseDouble(text);
    Walk walk =
        Walk.on(Lattices.Line.class).memory(1).doubleWeights(steps -> steps.turn(1) == 0 ? on : 1);
    assertEquals(surd(text), surd(walk.exact().ratio()));
  }
}
