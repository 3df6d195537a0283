package org.latticewalk.cli.formula;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.support.Parallel;

/** A space of sparse rational vectors, with a basis in reduced echelon form. */
final class Subspace {
  /** Each basis vector by its pivot, where it is 1 and all others are 0. */
  private final NavigableMap<Integer, Map<Integer, Rational>> basis = new TreeMap<>();

  private Subspace() {}

  /** The least space that holds the seeds, and with each vector its images. */
  static Subspace closure(
      List<Map<Integer, Rational>> seeds,
      Function<Map<Integer, Rational>, Collection<Map<Integer, Rational>>> images) {
    Subspace space = new Subspace();
    Deque<Map<Integer, Rational>> pending = new ArrayDeque<>(seeds);
    while (!pending.isEmpty()) {
      Parallel.checkInterrupt();
      space.add(pending.pop()).ifPresent(added -> pending.addAll(images.apply(added)));
    }
    return space;
  }

  NavigableMap<Integer, Map<Integer, Rational>> basis() {
    return basis;
  }

  /** Returns the new basis vector, if the space grew. */
  private Optional<Map<Integer, Rational>> add(Map<Integer, Rational> vector) {
    NavigableMap<Integer, Rational> rest = new TreeMap<>();
    addMultiple(rest, Rational.ONE, vector);
    vector.forEach(
        (at, entry) -> addMultiple(rest, entry.negate(), basis.getOrDefault(at, Map.of())));
    if (rest.isEmpty()) {
      return Optional.empty();
    }
    int pivot = rest.firstKey();
    Rational scale = rest.firstEntry().getValue();
    rest.replaceAll((at, entry) -> entry.divide(scale));
    for (Map<Integer, Rational> old : basis.values()) {
      Rational entry = old.get(pivot);
      if (entry != null) {
        addMultiple(old, entry.negate(), rest);
      }
    }
    basis.put(pivot, rest);
    return Optional.of(rest);
  }

  private static void addMultiple(
      Map<Integer, Rational> sum, Rational factor, Map<Integer, Rational> vector) {
    vector.forEach(
        (at, entry) -> {
          if (sum.merge(at, entry.multiply(factor), Rational::add).isZero()) {
            sum.remove(at);
          }
        });
  }
}
