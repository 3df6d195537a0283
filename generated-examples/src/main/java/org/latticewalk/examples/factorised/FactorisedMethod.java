package org.latticewalk.examples.factorised;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Aprational;

/**
 * Takes the cosine of a sum of turns to be the product of their cosines. That is exact on the line.
 * In the plane the sines that it drops cancel if no probability changes when either of its two
 * turns is mirrored; otherwise the result is wrong.
 */
final class FactorisedMethod {
  private FactorisedMethod() {}

  /**
   * The ratio 1 + 2 cᵀ (I - Q)⁻¹ π, with π the stationary law of the turns and Q(j, i) = P(i, j)
   * c(i).
   *
   * @param cosines c(j), the cosine of the angle between the steps of turn j
   * @param probabilities P(i, j), the probability of turn j after turn i
   */
  static Aprational ratio(Aprational[] cosines, Aprational[][] probabilities) {
    int z = cosines.length;
    // Adding the sum of π, which is 1, to each balance equation makes the system regular.
    Aprational[] law =
        solve(z, (j, i) -> probabilities[i][j].subtract(Aprational.ONE), j -> Aprational.ONE);
    Aprational[] sums = solve(z, (j, i) -> probabilities[i][j].multiply(cosines[i]), j -> law[j]);
    Aprational correlations =
        IntStream.range(0, z)
            .mapToObj(j -> cosines[j].multiply(sums[j]))
            .reduce(Aprational.ZERO, Aprational::add);
    return Aprational.ONE.add(correlations).add(correlations);
  }

  /** Solves x = b + A x by Gauss-Jordan elimination. */
  private static Aprational[] solve(
      int size, BiFunction<Integer, Integer, Aprational> a, IntFunction<Aprational> b) {
    List<Aprational[]> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Aprational[] row = new Aprational[size + 1];
      for (int j = 0; j < size; j++) {
        row[j] = a.apply(i, j).negate();
      }
      row[i] = row[i].add(Aprational.ONE);
      row[size] = b.apply(i);
      rows.add(row);
    }
    for (int k = 0; k < size; k++) {
      int column = k;
      Collections.swap(
          rows,
          k,
          IntStream.range(k, size)
              .filter(i -> rows.get(i)[column].signum() != 0)
              .findFirst()
              .orElseThrow());
      Aprational[] pivot = rows.get(k);
      for (int i = 0; i < size; i++) {
        Aprational[] row = rows.get(i);
        Aprational factor = i == k ? Aprational.ZERO : row[k].divide(pivot[k]);
        Arrays.setAll(row, j -> row[j].subtract(factor.multiply(pivot[j])));
      }
    }
    return IntStream.range(0, size)
        .mapToObj(i -> rows.get(i)[size].divide(rows.get(i)[i]))
        .toArray(Aprational[]::new);
  }
}
