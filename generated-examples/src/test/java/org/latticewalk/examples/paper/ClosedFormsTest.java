package org.latticewalk.examples.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.latticewalk.examples.Digits.assertDigits;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apfloat.Apint;
import org.apfloat.Aprational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latticewalk.Lattices;
import org.latticewalk.internal.number.Expression;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.walk.Table;
import org.latticewalk.walk.Walk;

/** The closed forms of Gilbert and Sanders, against the generated walks. */
class ClosedFormsTest {
  private static final int DIGITS = 100;

  private static final String SQUARE_BEFORE_SIDES =
      """
      turn1,next,probability
      0,0,P00
      0,2,P02
      0,*,(1-P00-P02)/2
      2,0,P20
      2,2,P22
      2,*,(1-P20-P22)/2
      1,0,Psf
      3,0,Psf
      1,2,Psb
      3,2,Psb
      """;

  private static Arguments form(
      String name, Function<Table, Walk> walk, String table, String ratio) {
    return Arguments.of(name, walk, table.replace("; ", "\n"), ratio);
  }

  static Stream<Arguments> forms() throws IOException {
    Properties square = new Properties();
    try (InputStream text =
        ClosedFormsTest.class.getResourceAsStream("/square-two-step.properties")) {
      square.load(text);
    }
    return Stream.of(
        form("line", LineOneStepWalk::create, "next,probability; 0,P0; 1,1-P0", "P0/(1-P0)"),
        form(
            "square, symmetric",
            SquareOneStepWalk::create,
            "next,probability; 0,P0; 2,P2; *,(1-P0-P2)/2",
            "(1+P0-P2)/(1-P0+P2)"),
        form(
            "square, chiral",
            SquareOneStepWalk::create,
            "next,probability; 0,P0; 1,P1; 2,P2; 3,1-P0-P1-P2",
            "(1-(P0-P2)^2-(2*P1+P0+P2-1)^2)/((1-P0+P2)^2+(2*P1+P0+P2-1)^2)"),
        form(
            "honeycomb, symmetric",
            HoneycombOneStepWalk::create,
            "next,probability; 0,P0; *,(1-P0)/2",
            "3*(1-P0)/(1+3*P0)"),
        form(
            "honeycomb, chiral",
            HoneycombOneStepWalk::create,
            "next,probability; 0,P0; 1,(1-P0)/2+Pa; 2,(1-P0)/2-Pa",
            "(3*(1-P0)*(1+3*P0)-12*Pa^2)/((1+3*P0)^2+12*Pa^2)"),
        form(
            "triangular, by the mean cosine",
            TriangularOneStepWalk::create,
            "next,probability; 0,P0; 1,P1/2; 5,P1/2; 2,P2/2; 4,P2/2; 3,1-P0-P1-P2",
            "(2*P0+3*P1/2+P2/2)/(2-2*P0-3*P1/2-P2/2)"),
        form(
            "line, two steps",
            LineTwoStepWalk::create,
            "turn1,next,probability; 0,0,P00; 0,1,1-P00; 1,0,P10; 1,1,1-P10",
            "P10/(1-P00)*(1+P00-P10)/(1-P00+P10)"),
        form(
            "honeycomb, two steps",
            HoneycombTwoStepWalk::create,
            "turn1,next,probability; 0,0,P00; 0,1,(1-P00)/2; 0,2,(1-P00)/2; *,0,Psb; 1,1,Pss;"
                + " 2,2,Pss; *,*,1-Psb-Pss",
            "3*(1-P00)*(1+P00-Psb)*(2-Psb-2*Pss)/((1-P00+Psb)*(Psb*(7+P00-8*Pss)+2*(1+P00)*Pss-4*Psb^2))"),
        form(
            "honeycomb, completely symmetric",
            HoneycombTwoStepWalk::create,
            "turn1,next,probability; 0,0,P00; 0,1,(1-P00)/2; 0,2,(1-P00)/2; *,0,Psb; *,*,(1-Psb)/2",
            "3*(1-P00)*(1+P00-Psb)/((1-P00+Psb)*(1+P00+2*Psb))"),
        form(
            "honeycomb, revisited",
            HoneycombTwoStepWalk::create,
            "turn1,next,probability; 0,0,P00; 0,1,(1-P00)/2; 0,2,(1-P00)/2; *,0,1-2*Pss; *,*,Pss",
            "3*(1-P00)/(3-4*Pss+P00)*(2*Pss+P00)/(2-2*Pss-P00)"),
        form(
            "square, two steps",
            SquareTwoStepWalk::create,
            SQUARE_BEFORE_SIDES + "1,1,Pss; 3,3,Pss; *,*,1-Psf-Psb-Pss",
            square.getProperty("symmetric")),
        form(
            "square, completely symmetric",
            SquareTwoStepWalk::create,
            SQUARE_BEFORE_SIDES + "*,*,(1-Psf-Psb)/2",
            square.getProperty("completelySymmetric")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void holdsToOneHundredDigitsOnBothChains(
      String name, Function<Table, Walk> create, String rows, String ratio) {
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < 4; trial++) {
      Table table = Table.parse(rows);
      Map<String, Surd> values = new HashMap<>();
      for (String parameter : table.parameters()) {
        Rational value = Rational.of(1 + random.nextInt(99), 301 + random.nextInt(200));
        values.put(parameter, Surd.of(value));
        table = table.with(parameter, value.toString());
      }
      Rational truth = Expression.parse(ratio).rational(values);
      Walk walk = create.apply(table);
      assertDigits(truth, walk.diffusion(DIGITS).ratio(), DIGITS);
      assertDigits(truth, walk.withFullChain().diffusion(DIGITS).ratio(), DIGITS);
      assertEquals(truth.toString(), walk.exact().ratio().toString());
    }
  }

  @Test
  void withoutMemoryTheCoefficientIsOneOverTwiceTheDimension() {
    assertEquals("1/2", LineNoMemoryWalk.create().exact().coefficient().toString());
    for (Walk planar :
        List.of(
            SquareNoMemoryWalk.create(),
            HoneycombNoMemoryWalk.create(),
            TriangularNoMemoryWalk.create())) {
      assertEquals("1/4", planar.exact().coefficient().toString());
      assertDigits("1", planar.diffusion(DIGITS).ratio(), DIGITS);
    }
  }

  @Test
  void theTypedBuilderNamesTheTurns() {
    Walk walk =
        HoneycombOneStepWalk.table()
            .probability(HoneycombOneStepWalk.Turn.BACK, "1/10")
            .probability(HoneycombOneStepWalk.Turn.RIGHT, new Aprational("3/5"))
            .probability(HoneycombOneStepWalk.Turn.LEFT, "0.3")
            .create();
    assertEquals(new Aprational("81/49"), walk.exact().ratio().toAprational());
    assertDigits("81/49", walk.diffusion(1000).ratio(), 1000);
  }

  @ParameterizedTest
  @ValueSource(classes = {Lattices.Square.class, Lattices.Cubic.class, Lattices.Hypercubic4.class})
  void theCompletelySymmetricSquareValueHoldsInHigherDimensions(Class<?> lattice) {
    // Rows are the last turn, and columns the next: back and straight. The sides share the rest.
    String[][] backAndStraight = {{"1/4", "1/5"}, {"1/7", "1/3"}, {"1/10", "1/2"}};
    Walk walk =
        Walk.on(lattice)
            .memory(2)
            .apfloatWeights(
                steps -> {
                  String[] row = backAndStraight[(int) steps.dot(0, 1) + 1];
                  Aprational sides = new Aprational(new Apint(2L * steps.vector(0).length - 2));
                  return steps.dot(1, 2) == 0
                      ? Aprational.ONE
                          .subtract(new Aprational(row[0]))
                          .subtract(new Aprational(row[1]))
                          .divide(sides)
                      : new Aprational(row[steps.dot(1, 2) < 0 ? 0 : 1]);
                });
    assertDigits("815029/400029", walk.diffusion(DIGITS).ratio(), DIGITS);
  }
}
