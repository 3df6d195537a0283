package org.latticewalk.examples.factorised;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apfloat.Apint;
import org.apfloat.Aprational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latticewalk.Lattices;
import org.latticewalk.walk.Walk;

class FactorisedMethodTest {
  private record Shape(Class<?> lattice, String cosines) {}

  private static final Shape LINE = new Shape(Lattices.Line.class, "1 -1");

  static List<Shape> planar() {
    return List.of(
        new Shape(Lattices.Honeycomb.class, "-1 1/2 1/2"),
        new Shape(Lattices.Square.class, "1 0 -1 0"),
        new Shape(Lattices.Triangular.class, "1 1/2 -1/2 -1 -1/2 1/2"));
  }

  /** Whether both methods agree on random weights, of which those with one key are equal. */
  private static boolean agree(Shape shape, int seed, Function<Integer, IntBinaryOperator> key) {
    Aprational[] cosines =
        Arrays.stream(shape.cosines().split(" ")).map(Aprational::new).toArray(Aprational[]::new);
    int z = cosines.length;
    int[] weights = new Random(seed).ints((long) z * z, 1, 1000).toArray();
    IntBinaryOperator weight = (i, j) -> weights[key.apply(z).applyAsInt(i, j)];
    Aprational[][] probabilities = new Aprational[z][z];
    for (int i = 0; i < z; i++) {
      int turn = i;
      Apint sum = new Apint(IntStream.range(0, z).map(j -> weight.applyAsInt(turn, j)).sum());
      Arrays.setAll(
          probabilities[i], j -> new Aprational(new Apint(weight.applyAsInt(turn, j)), sum));
    }
    Walk walk =
        Walk.on(shape.lattice())
            .memory(2)
            .longWeights(steps -> weight.applyAsInt(steps.turn(1), steps.turn(2)));
    return walk.exact()
        .ratio()
        .toAprational()
        .equals(FactorisedMethod.ratio(cosines, probabilities));
  }

  @Test
  void isExactOnTheLine() {
    IntStream.range(0, 5).forEach(seed -> assertTrue(agree(LINE, seed, z -> (i, j) -> z * i + j)));
  }

  @ParameterizedTest
  @MethodSource("planar")
  void isExactUnderCompleteLeftRightSymmetry(Shape shape) {
    IntStream.range(0, 5)
        .forEach(
            seed ->
                assertTrue(
                    agree(
                        shape, seed, z -> (i, j) -> z * Math.min(i, z - i) + Math.min(j, z - j))));
  }

  @ParameterizedTest
  @MethodSource("planar")
  void failsIfOnlyBothTurnsTogetherMayBeMirrored(Shape shape) {
    assertFalse(
        agree(shape, 1, z -> (i, j) -> Math.min(z * i + j, z * ((z - i) % z) + (z - j) % z)));
  }

  @ParameterizedTest
  @MethodSource("planar")
  void failsForAChiralWalk(Shape shape) {
    assertFalse(agree(shape, 1, z -> (i, j) -> z * i + j));
  }
}
