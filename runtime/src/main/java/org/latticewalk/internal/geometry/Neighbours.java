package org.latticewalk.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.latticewalk.LatticewalkException;
import org.latticewalk.internal.number.Expression;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.internal.support.Limits;
import org.latticewalk.internal.support.Words;

/** Finds the bonds that a cutoff distance implies. */
final class Neighbours {
  private static final double MOST_CANDIDATES = 2e7;

  /**
   * Doubles only pass over pairs that are clearly too far apart; exact arithmetic decides the rest.
   */
  private static final double SAFETY = 1.003;

  /** A pair this little beyond the cutoff was meant to be inside, if decimals were rounded. */
  private static final Rational NEAR_MISS = Rational.of(1002, 1000);

  private Neighbours() {}

  /** The bonds from the origins that are no longer than the cutoff, shortest first. */
  static List<Bond> within(
      String cutoffText, Cell cell, List<Point> sites, int[] origins, boolean rounded) {
    Surd cutoff = Expression.parse(cutoffText).value();
    if (cutoff.signum() <= 0) {
      throw new LatticewalkException("the cutoff must be a positive distance");
    }
    double reach = cutoff.doubleValue() * SAFETY;
    List<int[]> offsets = offsets(cell, reach, (double) sites.size() * origins.length);
    double[][] basis = cell.basis().stream().map(Point::toDoubles).toArray(double[][]::new);
    Map<Bond, Surd> squaredLengths = new LinkedHashMap<>();
    for (int from : origins) {
      for (int to = 0; to < sites.size(); to++) {
        Point inCell = sites.get(to).subtract(sites.get(from));
        double[] rough = cell.toCartesian(inCell).toDoubles();
        for (int[] offset : offsets) {
          if (distance(rough, offset, basis) <= reach) {
            Point vector = inCell.add(Point.of(offset.length, a -> Surd.of(offset[a])));
            Surd squared = cell.dot(vector, vector);
            if (!squared.isZero() && squared.compareTo(cutoff.multiply(cutoff)) <= 0) {
              squaredLengths.put(new Bond(from, to, vector), squared);
            } else if (rounded
                && !squared.isZero()
                && squared.compareTo(
                        cutoff.multiply(cutoff).multiply(NEAR_MISS.multiply(NEAR_MISS)))
                    <= 0) {
              throw new LatticewalkException(
                  "two sites are "
                      + Words.rounded(Math.sqrt(squared.doubleValue()), 10)
                      + " apart, so rounding may decide whether they are bonded; choose a cutoff"
                      + " clearly above or below that, and spell roots exactly, as in sqrt(3)/2");
            }
          }
          if (squaredLengths.size() > Limits.BONDS) {
            throw tooLarge();
          }
        }
      }
    }
    return squaredLengths.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<int[]> offsets(Cell cell, double reach, double pairs) {
    List<int[]> offsets = List.of(new int[0]);
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double cells = Math.ceil(reach / cell.thickness(axis));
      double count = offsets.size() * (2 * cells + 1);
      if (!(count * Math.max(pairs, 10) <= MOST_CANDIDATES)) {
        throw tooLarge();
      }
      List<int[]> longer = new ArrayList<>();
      for (int[] offset : offsets) {
        for (int n = (int) cells; n >= -cells; n--) {
          int[] extended = Arrays.copyOf(offset, axis + 1);
          extended[axis] = n;
          longer.add(extended);
        }
      }
      offsets = longer;
    }
    return offsets;
  }

  private static double distance(double[] inCell, int[] offset, double[][] basis) {
    double squared = 0;
    for (int axis = 0; axis < inCell.length; axis++) {
      double x = inCell[axis];
      for (int a = 0; a < offset.length; a++) {
        x += offset[a] * basis[a][axis];
      }
      squared += x * x;
    }
    return Math.sqrt(squared);
  }

  private static LatticewalkException tooLarge() {
    return new LatticewalkException(
        "the cutoff takes in more than the limit of "
            + Words.count(Limits.BONDS)
            + " directed bonds; it is a distance in the units of the basis");
  }
}
