package org.latticewalk.walk;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latticewalk.internal.geometry.Net;
import org.latticewalk.internal.geometry.Operation;
import org.latticewalk.internal.geometry.Point;
import org.latticewalk.internal.geometry.SpaceGroup;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;

/**
 * The textbook solution, sharing nothing with the solver but the net: the unreduced chain on real
 * bonds, dense exact elimination, and the variance of the martingale part of the displacement.
 */
final class Oracle {
  /** One closed class, in lattice coordinates. */
  record Closed(
      List<List<Integer>> histories,
      List<Rational> law,
      List<Rational> drift,
      List<Rational> tensor,
      Rational squaredStep) {}

  private final Net net;
  private final int d;
  private final Map<List<Integer>, Map<List<Integer>, Rational>> chain = new LinkedHashMap<>();

  /** The weight takes memory + 1 bonds; the memory is at least 1. */
  Oracle(Net net, int memory, Function<List<Integer>, Rational> weight) {
    this.net = net;
    this.d = net.dimension();
    List<List<Integer>> histories =
        IntStream.range(0, net.bonds().size()).mapToObj(List::of).toList();
    for (int length = 1; length < memory; length++) {
      histories = histories.stream().flatMap(this::extensions).toList();
    }
    for (List<Integer> history : histories) {
      Map<List<Integer>, Rational> row = new LinkedHashMap<>();
      extensions(history)
          .forEach(path -> row.put(path.subList(1, path.size()), weight.apply(path)));
      row.values().removeIf(Rational::isZero);
      Rational sum = row.values().stream().reduce(Rational.ZERO, Rational::add);
      row.replaceAll((next, value) -> value.divide(sum));
      chain.put(history, row);
    }
  }

  private Stream<List<Integer>> extensions(List<Integer> path) {
    return Arrays.stream(net.outgoing(net.bonds().get(path.get(path.size() - 1)).to()))
        .mapToObj(next -> Stream.concat(path.stream(), Stream.of(next)).toList());
  }

  /** What can follow a history after one or more steps. */
  private Set<List<Integer>> future(List<Integer> start) {
    Set<List<Integer>> seen = new LinkedHashSet<>();
    Deque<List<Integer>> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      chain.get(pending.pop()).keySet().stream().filter(seen::add).forEach(pending::push);
    }
    return seen;
  }

  boolean isStuck() {
    List<Set<List<Integer>>> afterCycles =
        chain.keySet().stream()
            .filter(history -> future(history).contains(history))
            .map(this::future)
            .toList();
    return afterCycles.isEmpty()
        || afterCycles.stream()
            .flatMap(Set::stream)
            .anyMatch(history -> chain.get(history).isEmpty());
  }

  List<Closed> closedClasses() {
    Map<List<Integer>, Set<List<Integer>>> futures =
        chain.keySet().stream().collect(Collectors.toMap(history -> history, this::future));
    return chain.keySet().stream()
        .filter(
            history ->
                !futures.get(history).isEmpty()
                    && futures.get(history).stream()
                        .allMatch(later -> futures.get(later).contains(history)))
        .map(futures::get)
        .distinct()
        .map(members -> solve(List.copyOf(members)))
        .toList();
  }

  private Closed solve(List<List<Integer>> states) {
    int n = states.size();
    BiFunction<Integer, Integer, Rational> generator =
        (s, t) ->
            Rational.of(s.equals(t) ? 1 : 0)
                .subtract(chain.get(states.get(s)).getOrDefault(states.get(t), Rational.ZERO));
    Rational[] law =
        eliminate(
            n,
            (s, t) -> s == 0 ? Rational.ONE : generator.apply(t, s),
            s -> s == 0 ? Rational.ONE : Rational.ZERO);
    BiFunction<Integer, Integer, Rational> step =
        (s, a) -> net.bonds().get(last(states.get(s))).vector().get(a).rationalPart();
    List<Rational> drift =
        IntStream.range(0, d)
            .mapToObj(a -> sum(n, s -> law[s].multiply(step.apply(s, a))))
            .toList();
    List<Rational[]> potential =
        IntStream.range(0, d)
            .mapToObj(
                a ->
                    eliminate(
                        n,
                        (s, t) -> s == 0 ? Rational.of(t == 0 ? 1 : 0) : generator.apply(s, t),
                        s -> s == 0 ? Rational.ZERO : step.apply(s, a).subtract(drift.get(a))))
            .toList();
    Rational[] tensor = new Rational[d * d];
    for (int i = 0; i < d * d; i++) {
      int a = i / d;
      int b = i % d;
      BiFunction<Integer, Integer, Rational> expected =
          (s, axis) -> potential.get(axis)[s].subtract(step.apply(s, axis)).add(drift.get(axis));
      tensor[i] =
          sum(
                  n,
                  s ->
                      law[s].multiply(
                          potential
                              .get(a)[s]
                              .multiply(potential.get(b)[s])
                              .subtract(expected.apply(s, a).multiply(expected.apply(s, b)))))
              .multiply(Rational.HALF);
    }
    return new Closed(
        states,
        List.of(law),
        drift,
        List.of(tensor),
        sum(n, s -> law[s].multiply(net.squaredLength(last(states.get(s))).rationalPart())));
  }

  /** A class's Cartesian tensor by rows, averaged over a group. */
  List<Surd> tensor(Closed closed, SpaceGroup group) {
    Surd[] entries = new Surd[d * d];
    Arrays.fill(entries, Surd.ZERO);
    for (Operation g : group.operations()) {
      List<Point> axes =
          IntStream.range(0, d)
              .mapToObj(a -> net.cell().toCartesian(Point.of(d, b -> Surd.of(g.entry(b, a)))))
              .toList();
      for (int i = 0; i < d * d; i++) {
        for (int j = 0; j < d * d; j++) {
          Rational share = closed.tensor().get(j).divide(Rational.of(group.order()));
          entries[i] =
              entries[i].add(
                  axes.get(j / d).get(i / d).multiply(axes.get(j % d).get(i % d)).multiply(share));
        }
      }
    }
    return List.of(entries);
  }

  private static int last(List<Integer> history) {
    return history.get(history.size() - 1);
  }

  private static Rational sum(int n, IntFunction<Rational> term) {
    return IntStream.range(0, n).mapToObj(term).reduce(Rational.ZERO, Rational::add);
  }

  /** Bareiss's fraction-free elimination, which spares the gcds of long numbers. */
  private static Rational[] eliminate(
      int n, BiFunction<Integer, Integer, Rational> matrix, IntFunction<Rational> right) {
    List<BigInteger[]> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      int row = i;
      List<Rational> entries =
          IntStream.rangeClosed(0, n)
              .mapToObj(j -> j < n ? matrix.apply(row, j) : right.apply(row))
              .toList();
      BigInteger common = Rational.commonDenominator(entries);
      rows.add(entries.stream().map(entry -> entry.scaledBy(common)).toArray(BigInteger[]::new));
    }
    BigInteger previous = BigInteger.ONE;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      while (rows.get(pivot)[k].signum() == 0) {
        pivot++;
      }
      Collections.swap(rows, k, pivot);
      BigInteger[] top = rows.get(k);
      for (int i = 0; i < n; i++) {
        BigInteger[] row = rows.get(i);
        for (int j = n; i != k && j > k; j--) {
          row[j] = row[j].multiply(top[k]).subtract(row[k].multiply(top[j])).divide(previous);
        }
      }
      previous = top[k];
    }
    BigInteger determinant = previous;
    return rows.stream().map(row -> Rational.of(row[n], determinant)).toArray(Rational[]::new);
  }
}
