package org.latticewalk.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.latticewalk.Diffusion;
import org.latticewalk.ExactNumber;
import org.latticewalk.Lattice;
import org.latticewalk.Lattices;
import org.latticewalk.Symmetry;
import org.latticewalk.internal.number.Surd;

/** What must not change the answer, on seeded random tables. */
class InvariancesTest {
  private static Table table(int z, int memory, long seed, IntUnaryOperator relabel) {
    Random random = new Random(seed);
    Table.Builder table = Table.builder();
    for (int row = 0; row < Math.pow(z, memory); row++) {
      List<String> path = new ArrayList<>();
      for (int rest = row; path.size() < memory; rest /= z) {
        path.add(String.valueOf(relabel.applyAsInt(rest % z)));
      }
      table.weight(path, 1 + random.nextInt(99));
    }
    return table.build();
  }

  static Stream<Arguments> cases() {
    return IntStream.rangeClosed(1, 3)
        .boxed()
        .flatMap(
            memory ->
                Stream.of(
                    Arguments.of(Lattices.Line.class, 2, memory),
                        Arguments.of(Lattices.Honeycomb.class, 3, memory),
                    Arguments.of(Lattices.Square.class, 4, memory),
                        Arguments.of(Lattices.Triangular.class, 6, memory)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theFullChainPaddingAndMirroringKeepD(Class<?> lattice, int z, int memory) {
    for (int seed = 0; seed < 3; seed++) {
      Walk walk = Walk.on(lattice).table(table(z, memory, seed, turn -> turn));
      ExactNumber exact = walk.exact().coefficient();
      assertEquals(exact, walk.withFullChain().exact().coefficient());
      assertEquals(exact, walk.withMemory(memory + 1).exact().coefficient());
      assertEquals(
          exact,
          Walk.on(lattice)
              .table(table(z, memory, seed, turn -> (z - turn) % z))
              .exact()
              .coefficient());
      assertEquals(Checks.surd(exact).doubleValue(), walk.estimate().coefficient(), 1e-12);
    }
  }

  @Test
  void spacingAndTauScaleEachQuantityByItsDimension() {
    Walk walk =
        Walk.on(Lattices.Line.class)
            .symmetry(Symmetry.NONE)
            .table(Checks.table("next,weight | [1],3 | [-1],1"))
            .withSpacing("2e-10")
            .withTau("1/3");
    // Independent steps of ±1 with mean 1/2 have variance 3/4.
    assertEquals(Checks.surd("3/8*4e-20*3"), Checks.surd(walk.exact().coefficient()));
    assertEquals(Checks.surd("1/2*2e-10*3"), Checks.surd(walk.exact().drift()[0]));
    assertEquals("3/4", walk.exact().ratio().toString());
    assertEquals(new Apfloat("9e-20", 20), walk.autocorrelation(7, 20));
    assertEquals(new Apfloat("2.8e-19", 20), walk.curves(4, 20).meanSquareDisplacement(4));
  }

  @Lattice(
      basis = {"1+sqrt(2), 0", "0, 1+sqrt(2)"},
      sites = "1-1/sqrt(2), 0",
      cutoff = "1",
      symmetry = {"-y, x", "y, x"})
  interface Octagons {}

  @Test
  void irrationalSitesGiveTheResistorNetworksValue() {
    // Between squares, a bond of resistance 1 and a square of resistance 1 lie in series; four
    // sites
    // of three bonds share each cell.
    Walk walk = Walk.on(Octagons.class).memory(0).longWeights(steps -> 1);
    assertEquals(Checks.surd("(1+sqrt(2))^2/24"), Checks.surd(walk.exact().coefficient()));
    assertFalse(walk.exact().coefficient().isRational());
    assertEquals(new Apfloat("0.24285"), walk.exact().coefficient().toApfloat(5));
    assertEquals(new Apfloat(1), walk.autocorrelation(0, 30));
  }

  @Lattice(
      basis = {"3, 4", "-8, 6"},
      sites = "0, 0",
      bonds = {"0, 0 -> 1, 0", "0, 0 -> 0, 1"})
  interface TiltedRectangles {}

  @Test
  void principalAxesFollowATiltedLattice() {
    Diffusion result =
        Walk.on(TiltedRectangles.class).memory(0).longWeights(steps -> 1).diffusion(30);
    Checks.assertProven(
        Surd.of(25), result.principalValues()[0], result.errors().principalValues(), 30);
    Checks.assertWithin(
        Checks.surd("25/4"), result.principalValues()[1], result.errors().principalValues());
    assertEquals("[[8e-1, -6e-1], [6e-1, 8e-1]]", Arrays.deepToString(result.principalAxes()));
  }
}
