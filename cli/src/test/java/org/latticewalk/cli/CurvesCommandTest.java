package org.latticewalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latticewalk.internal.number.Expression;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.internal.support.Words;

class CurvesCommandTest {
  private static final int DIGITS = 40;

  @TempDir Path folder;

  private Run curves(String lattice, String table, Object... more) {
    Path file = Run.file(folder, "turns.csv", table.replace("; ", "\n"));
    return Run.of(
        Stream.concat(Stream.of("curves", "--lattice", lattice, "--table", file), Stream.of(more))
            .toArray());
  }

  private static List<List<String>> rows(Run run) {
    assertTrue(run.answer().startsWith("n,autocorrelation,msd\n"));
    return run.answer().lines().skip(1).map(line -> Words.split(line, ",")).toList();
  }

  private static void assertClose(Rational truth, String printed) {
    Rational error = Rational.of(new BigDecimal(printed)).subtract(truth).abs();
    assertTrue(
        error.doubleValue() <= Math.pow(10, 1 - DIGITS) * Math.max(1, truth.doubleValue()),
        printed + " is not " + truth);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "line | next,weight; 0,9; 1,1 | 4/5",
        "square | next,weight; 0,1; 2,4; *,1 | -3/7",
        "honeycomb | next,weight; 0,1; *,3 | 2/7",
        "triangular | next,weight; 0,5; 1,2; 5,2; 3,1 | 3/5"
      })
  void followKareivaAndShigesada(String lattice, String table, String meanCosine) {
    List<List<String>> rows = rows(curves(lattice, table, "--steps", 60, "--digits", DIGITS));
    assertEquals(61, rows.size());
    for (int n = 0; n < rows.size(); n++) {
      Map<String, Surd> values = Map.of("c", Expression.parse(meanCosine).value(), "n", Surd.of(n));
      assertClose(Expression.parse("c^" + n).rational(values), rows.get(n).get(1));
      assertClose(
          Expression.parse("n + 2*c/(1-c)*(n - (1-c^" + n + ")/(1-c))").rational(values),
          rows.get(n).get(2));
    }
  }

  /** A chiral two-step walk on the square lattice, with one forbidden turn. */
  private static int weight(int turn, int next) {
    return (3 * turn * turn + 5 * next + turn * next + 2) % 11;
  }

  @ParameterizedTest
  @ValueSource(strings = {"each-step", "whole-path"})
  void equalTheSumOverAllShortPaths(String weighting) {
    StringBuilder table = new StringBuilder("turn1,next,weight");
    double[][] weights = new double[4][4];
    for (int turn = 0; turn < 4; turn++) {
      for (int next = 0; next < 4; next++) {
        table.append("; " + turn + "," + next + "," + weight(turn, next));
        weights[turn][next] = weight(turn, next);
      }
      double sum = weighting.equals("each-step") ? Arrays.stream(weights[turn]).sum() : 1;
      weights[turn] = Arrays.stream(weights[turn]).map(w -> w / sum).toArray();
    }
    // A short path is a piece of a long one: these are the weights of all that precedes and
    // follows.
    double[] before = longPaths((turn, next) -> weights[next][turn]);
    double[] after = longPaths((turn, next) -> weights[turn][next]);
    List<List<String>> rows =
        rows(curves("square", table.toString(), "--steps", 7, "--weighting", weighting));
    int[] dx = {1, 0, -1, 0};
    int[] dy = {0, 1, 0, -1};
    for (int n = 1; n <= 7; n++) {
      double total = 0;
      double correlation = 0;
      double square = 0;
      for (int path = 0; path < 1 << (2 * n); path++) {
        double weight = before[path & 3] * after[path >> (2 * n - 2)];
        int heading = 0;
        int x = 0;
        int y = 0;
        for (int i = 0; i < n; i++) {
          int turn = (path >> (2 * i)) & 3;
          weight *= i == 0 ? 1 : weights[(path >> (2 * i - 2)) & 3][turn];
          x += dx[heading];
          y += dy[heading];
          heading = (heading + turn) & 3;
        }
        total += weight;
        correlation += weight * dx[heading];
        square += weight * (x * x + y * y);
      }
      assertEquals(correlation / total, Double.parseDouble(rows.get(n).get(1)), 1e-12);
      assertEquals(square / total, Double.parseDouble(rows.get(n).get(2)), 1e-11);
    }
  }

  private static double[] longPaths(BiFunction<Integer, Integer, Double> weight) {
    double[] sums = {1, 1, 1, 1};
    for (int length = 0; length < 200; length++) {
      double[] shorter = sums.clone();
      Arrays.setAll(
          sums,
          a ->
              IntStream.range(0, 4)
                  .mapToDouble(b -> weight.apply(a, b) * shorter[b] / shorter[0])
                  .sum());
    }
    return sums;
  }

  @Test
  void aBallisticWalkHasCurvesInPhysicalUnits() {
    List<String> last =
        rows(curves(
                "square",
                "next,weight; 0,1",
                "--steps",
                10,
                "--spacing",
                3,
                "--tau",
                2,
                "--digits",
                DIGITS))
            .get(10);
    assertClose(Rational.of(9, 4), last.get(1));
    assertClose(Rational.of(900), last.get(2));
  }

  @Test
  void drawsBothKindsOfPicture() throws IOException {
    Path svg = folder.resolve("curves.svg");
    curves("square", "next,weight; 0,3; *,1", "--plot", svg).answer();
    assertTrue(Files.readString(svg).contains("<svg"));
    Path png = folder.resolve("curves.PNG");
    curves("square", "next,weight; 0,3; *,1", "--plot", png, "--steps", 0).answer();
    assertEquals(2560, ImageIO.read(png.toFile()).getWidth());
  }

  @Test
  void refusesBadOptions() {
    curves("square", "next,weight; *,1", "--plot", "curves.pdf").assertRefusal(".svg or .png");
    curves("square", "next,weight; *,1", "--plot", folder.resolve("absent/a.svg"))
        .assertRefusal("absent does not exist");
    curves("square", "next,weight; *,1", "--steps", -1).assertRefusal("between 0 and");
  }
}
