package org.latticewalk.internal.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latticewalk.internal.geometry.Operation;
import org.latticewalk.internal.geometry.SpaceGroup;
import org.latticewalk.internal.geometry.StepGraph;
import org.latticewalk.internal.geometry.Subgroup;
import org.latticewalk.internal.number.Ball;
import org.latticewalk.internal.number.Log2;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Span;
import org.latticewalk.internal.number.Surd;

/**
 * The stationary means from which the tensor follows. With e the last step and u the expected sum
 * of that step and all later ones, each is the mean of α + β·u, where α and β depend on the class
 * of e. Symmetry makes most of them equal or zero; only independent ones are solved for.
 */
final class Observables {
  /** A mean to solve for, in integers: α and β by class, for u in units of 1/{@link #stepScale}. */
  static final class Functional {
    final BigInteger[][] constants;
    final BigInteger[][] factors;

    private Functional(BigInteger[][] constants, BigInteger[][] factors) {
      this.constants = constants;
      this.factors = factors;
    }
  }

  /** A wanted mean, as a constant followed by a factor for each functional. */
  private record Combination(List<Rational> factors) {
    Ball of(List<Ball> means, int bits) {
      Ball sum = Ball.of(factors.get(0), bits);
      for (int i = 1; i < factors.size(); i++) {
        sum = sum.add(means.get(i - 1).multiply(factors.get(i), bits));
      }
      return sum;
    }
  }

  private final StepGraph graph;
  private final SpaceGroup ensemble;
  private final Subgroup whole;
  private final int d;
  private final BigInteger stepScale;
  private final Span span = new Span();
  private final List<Functional> functionals = new ArrayList<>();
  private final Combination[][] spread;
  private final Combination[] fixedFuture;
  private final Map<BigInteger, Combination> squaredStep = new TreeMap<>();
  private final double log2SquaredStepDenominator;

  /** Takes the group over which results are averaged, which a chain without reduction lacks. */
  Observables(StepGraph graph, SpaceGroup ensemble) {
    this.graph = graph;
    this.ensemble = ensemble;
    this.whole = ensemble.whole();
    this.d = graph.dimension();
    this.stepScale =
        Rational.commonDenominator(
            IntStream.range(0, graph.classes())
                .boxed()
                .flatMap(c -> rationalStep(graph, c).stream())
                .toList());
    span.add(byClass(c -> row(Rational.ONE, a -> Rational.ZERO)));
    this.spread = new Combination[d][d];
    this.fixedFuture = new Combination[d];
    for (int a = 0; a < d; a++) {
      int axis = a;
      fixedFuture[a] =
          express(c -> row(Rational.ZERO, b -> Rational.of(whole.sum(axis, b), whole.order())));
      for (int b = 0; b <= a; b++) {
        spread[a][b] = express(spreadRows(a, b));
        spread[b][a] = spread[a][b];
      }
    }
    List<Surd> squares =
        IntStream.range(0, graph.classes())
            .mapToObj(c -> graph.net().squaredLength(graph.representative(c)))
            .toList();
    squares.stream()
        .flatMap(square -> square.terms().keySet().stream())
        .distinct()
        .forEach(
            radicand ->
                squaredStep.put(
                    radicand,
                    express(c -> row(squares.get(c).coefficient(radicand), a -> Rational.ZERO))));
    this.log2SquaredStepDenominator =
        Log2.of(
            Rational.commonDenominator(
                squares.stream().flatMap(square -> square.terms().values().stream()).toList()));
  }

  /**
   * A step without the irrational part of its ends' positions in the cell. Moving sites within
   * their cell changes neither the tensor nor the drift.
   */
  static List<Rational> rationalStep(StepGraph graph, int bondClass) {
    return graph.step(bondClass).coordinates().stream().map(Surd::rationalPart).toList();
  }

  /** Entry (a, b) of the symmetric part of e (u - e/2)ᵀ, averaged over the ensemble. */
  private IntFunction<List<Rational>> spreadRows(int a, int b) {
    long[][] sums = new long[d][d];
    for (Operation g : ensemble.operations()) {
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          sums[i][j] += (long) g.entry(a, i) * g.entry(b, j) + (long) g.entry(b, i) * g.entry(a, j);
        }
      }
    }
    return c -> {
      List<Rational> e = rationalStep(graph, c);
      Rational[] factors = new Rational[d];
      Arrays.fill(factors, Rational.ZERO);
      Rational own = Rational.ZERO;
      for (int j = 0; j < d; j++) {
        for (int i = 0; i < d; i++) {
          factors[j] =
              factors[j].add(e.get(i).multiply(Rational.of(sums[i][j], 2L * ensemble.order())));
        }
        own = own.subtract(factors[j].multiply(e.get(j)).multiply(Rational.HALF));
      }
      return row(own, j -> factors[j]);
    };
  }

  private List<Rational> row(Rational constant, IntFunction<Rational> factor) {
    return Stream.concat(
            Stream.of(constant),
            IntStream.range(0, d).mapToObj(a -> factor.apply(a).divide(Rational.of(stepScale))))
        .toList();
  }

  private List<Rational> byClass(IntFunction<List<Rational>> row) {
    return IntStream.range(0, graph.classes()).mapToObj(row).flatMap(List::stream).toList();
  }

  private Combination express(IntFunction<List<Rational>> row) {
    List<Rational> entries = byClass(row);
    BigInteger shared =
        entries.stream()
            .map(Rational::numerator)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .max(BigInteger.ONE);
    Rational unit = Rational.of(shared, Rational.commonDenominator(entries));
    List<Rational> integers = entries.stream().map(entry -> entry.divide(unit)).toList();
    int rank = span.rank();
    List<Rational> coordinates = span.add(integers);
    if (span.rank() > rank) {
      functionals.add(new Functional(slice(integers, 0, 1), slice(integers, 1, d + 1)));
    }
    return new Combination(coordinates.stream().map(unit::multiply).toList());
  }

  private BigInteger[][] slice(List<Rational> rows, int from, int to) {
    return IntStream.range(0, graph.classes())
        .mapToObj(
            c ->
                rows.subList(c * (d + 1) + from, c * (d + 1) + to).stream()
                    .map(Rational::numerator)
                    .toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }

  List<Functional> functionals() {
    return functionals;
  }

  /** The steps by class, times the least number that makes them integers. */
  BigInteger[][] integerSteps() {
    return IntStream.range(0, graph.classes())
        .mapToObj(
            c ->
                rationalStep(graph, c).stream()
                    .map(x -> x.scaledBy(stepScale))
                    .toArray(BigInteger[]::new))
        .toArray(BigInteger[][]::new);
  }

  /** The dimension of the space in which the ensemble can drift. */
  int driftDimension() {
    return whole.fixedDimension();
  }

  /** The ensemble's drift in lattice coordinates, from a class's drift in integer steps. */
  List<Ball> drift(List<Ball> v, int bits) {
    return project(
        v,
        0,
        Rational.of(BigInteger.ONE, stepScale.multiply(BigInteger.valueOf(whole.order()))),
        bits);
  }

  /**
   * An integer combination of a class's drift that is 0 exactly when all its images drift alike.
   */
  List<Ball> asymmetry(List<Ball> v, int bits) {
    return project(v, whole.order(), Rational.ONE, bits);
  }

  private List<Ball> project(List<Ball> v, int diagonal, Rational factor, int bits) {
    List<Ball> result = new ArrayList<>();
    for (int a = 0; a < d; a++) {
      Ball sum = Ball.ZERO;
      for (int b = 0; b < d; b++) {
        sum =
            sum.add(
                v.get(b)
                    .multiply(factor.multiply(whole.sum(a, b) - (a == b ? diagonal : 0L)), bits));
      }
      result.add(sum);
    }
    return result;
  }

  /** The tensor in lattice coordinates, by rows. Centring the steps subtracts v (ū - v/2)ᵀ. */
  List<Ball> tensor(List<Ball> means, List<Ball> drift, int bits) {
    List<Ball> tensor = new ArrayList<>();
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        Ball centring =
            drift
                .get(a)
                .multiply(fixedFuture[b].of(means, bits))
                .add(drift.get(b).multiply(fixedFuture[a].of(means, bits)))
                .subtract(drift.get(a).multiply(drift.get(b)));
        tensor.add(spread[a][b].of(means, bits).subtract(centring.multiply(Rational.HALF, bits)));
      }
    }
    return tensor;
  }

  /** The mean squared step length, as the factors of its square roots. */
  Map<BigInteger, Ball> squaredStep(List<Ball> means, int bits) {
    Map<BigInteger, Ball> terms = new TreeMap<>();
    squaredStep.forEach(
        (radicand, combination) -> terms.put(radicand, combination.of(means, bits)));
    return terms;
  }

  /**
   * Bounds the part of any result's denominator that does not come from the chain's determinants.
   */
  double log2Denominator() {
    return 2 + 2 * Log2.of(ensemble.order()) + 2 * Log2.of(stepScale) + log2SquaredStepDenominator;
  }
}
