package org.latticewalk.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.latticewalk.examples.Digits.assertDigits;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.apfloat.Apfloat;
import org.apfloat.Aprational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latticewalk.Diffusion;
import org.latticewalk.ExactDiffusion;
import org.latticewalk.ExactNumber;
import org.latticewalk.Lattices;
import org.latticewalk.internal.number.Apfloats;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.walk.Walk;

/**
 * Values from other people's work, and from exact solutions of unreduced chains by another program.
 */
class PublishedValuesTest {
  /** Dzz/Dxx = 2w/(3 + 2w), as in the HCP test of D. R. Trinkle's Onsager. */
  @ParameterizedTest
  @ValueSource(strings = {"10", "1/7", "1000000000000000000"})
  void hcpHoppingHasOnsagersAnisotropy(String w) {
    Walk walk = HcpInterstitialWalk.create(new Aprational(w));
    Apfloat[][] tensor = walk.diffusion(60).tensor();
    assertDigits("2*(%1$s)/(3+2*(%1$s))".formatted(w), tensor[2][2].divide(tensor[0][0]), 56);
    assertEquals(tensor[0][0], tensor[1][1]);
    assertEquals(0, tensor[0][1].signum());
  }

  @ParameterizedTest
  @CsvSource({
    "Square,4",
    "Honeycomb,3",
    "Triangular,6",
    "Cubic,6",
    "Bcc,8",
    "Fcc,12",
    "Diamond,4",
    "Hypercubic4,8"
  })
  void aNonReversingWalkHasTheRatioZOverZMinusTwo(String name, int z)
      throws ClassNotFoundException {
    Walk walk =
        Walk.on(Class.forName(Lattices.class.getName() + "$" + name))
            .memory(1)
            .longWeights(steps -> steps.revisits() ? 0 : 1);
    assertEquals(Rational.of(z, z - 2L).toString(), walk.exact().ratio().toString());
  }

  /** Pönitz and Tittmann's upper bounds on the connective constant, which are rounded up. */
  @ParameterizedTest
  @CsvSource({
    "2,4,2.8312",
    "2,6,2.7756",
    "2,8,2.7445",
    "2,10,2.7248",
    "2,12,2.7113",
    "3,4,4.8646",
    "3,6,4.8075",
    "3,8,4.7780"
  })
  void walksWithoutShortLoopsGrowAsPublished(int dimension, int longestLoop, BigDecimal bound) {
    Walk walk =
        (dimension == 2 ? SelfAvoidingSquareWalk.create() : SelfAvoidingCubicWalk.create())
            .withMemory(longestLoop - 1);
    assertEquals(
        bound,
        Apfloats.toBigDecimal(walk.diffusion(10).growth().orElseThrow())
            .setScale(4, RoundingMode.UP));
  }

  @Test
  void shortSelfAvoidingChainsMatchTheUnreducedSolution() {
    Diffusion square = SelfAvoidingSquareWalk.create().withMemory(3).diffusion(40);
    assertDigits(
        "2.831177207208336904130026413919563558718255166615", square.growth().orElseThrow(), 40);
    assertDigits("2.7583185555507939732034054853274327780426521452258", square.ratio(), 40);
    assertDigits(
        "1.7046345947525765707008215514639647680038799739437",
        SelfAvoidingCubicWalk.create().withMemory(3).diffusion(40).ratio(),
        40);
  }

  @Test
  void polyethyleneHasItsCharacteristicRatio() {
    double kelvin = -Polyethylene.GAUCHE_KELVIN / Math.log(0.36833);
    assertDigits("7.9437346563583359", PolyethyleneWalk.create(kelvin).diffusion(14).ratio(), 13);
  }

  @Test
  void theDrivenWalkMatchesTheUnreducedSolution() {
    ExactDiffusion driven = DrivenWalk.create(3, 2).exact();
    assertEquals("4249/3456", driven.ratio().toString());
    assertEquals("7/36", driven.tensor()[1][1].toString());
    assertEquals("[5/12, 0]", Arrays.toString(driven.drift()));
  }

  @Test
  void theAvoiderMatchesTheUnreducedSolution() {
    assertEquals(
        "78239918963127680/36396454385675411",
        AvoiderWalk.create(new Aprational("1/10")).withMemory(3).exact().ratio().toString());
  }

  @Test
  void aScrewHasTheCoefficientOfItsMirrorImageButNotOfTheirMean() {
    ExactNumber right = ChiralCubicWalk.create(9, 1).exact().ratio();
    assertEquals(right, ChiralCubicWalk.create(1, 9).exact().ratio());
    assertNotEquals(right, ChiralCubicWalk.create(5, 5).exact().ratio());
  }
}
