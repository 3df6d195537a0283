package org.latticewalk.internal.number;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The span of rational vectors, grown one vector at a time by exact elimination. */
public final class Span {
  /** Each row has a 1 at its pivot, and records how it is made of the vectors that were added. */
  private record Row(int pivot, List<Rational> entries, List<Rational> recipe) {}

  private final List<Row> rows = new ArrayList<>();

  public int rank() {
    return rows.size();
  }

  /**
   * The vector's coordinates on the independent vectors given so far. A vector outside their span
   * joins them, as the last.
   */
  public List<Rational> add(List<Rational> vector) {
    List<Rational> rest = new ArrayList<>(vector);
    List<Rational> coordinates = new ArrayList<>(Collections.nCopies(rank(), Rational.ZERO));
    for (Row row : rows) {
      Rational factor = rest.get(row.pivot());
      addMultiple(rest, row.entries(), factor.negate());
      addMultiple(coordinates, row.recipe(), factor);
    }
    for (int pivot = 0; pivot < rest.size(); pivot++) {
      if (!rest.get(pivot).isZero()) {
        Rational inverse = rest.get(pivot).reciprocal();
        rest.replaceAll(inverse::multiply);
        coordinates.replaceAll(inverse.negate()::multiply);
        coordinates.add(inverse);
        List<Rational> itself = new ArrayList<>(Collections.nCopies(rank(), Rational.ZERO));
        itself.add(Rational.ONE);
        rows.add(new Row(pivot, rest, coordinates));
        return itself;
      }
    }
    return coordinates;
  }

  /** Whether some vector of the span is zero everywhere before this position and not at it. */
  public boolean hasPivotAt(int position) {
    return rows.stream().anyMatch(row -> row.pivot() == position);
  }

  private static void addMultiple(List<Rational> target, List<Rational> source, Rational factor) {
    for (int i = 0; !factor.isZero() && i < source.size(); i++) {
      target.set(i, target.get(i).add(source.get(i).multiply(factor)));
    }
  }
}
