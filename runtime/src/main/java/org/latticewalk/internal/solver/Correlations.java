package org.latticewalk.internal.solver;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.Apint;
import org.latticewalk.internal.chain.Fan;
import org.latticewalk.internal.chain.Layout;
import org.latticewalk.internal.geometry.StepGraph;
import org.latticewalk.internal.number.Apfloats;
import org.latticewalk.internal.number.Ball;
import org.latticewalk.internal.number.Log2;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.support.Limits;
import org.latticewalk.internal.support.Parallel;
import org.latticewalk.internal.support.Words;

/**
 * The correlation of a step with later ones, lag by lag: the stationary mean of e · Aⁿe. A never
 * lengthens a vector, so the rounding errors of the steps simply add up.
 */
abstract class Correlations {
  /** What doubles keep after the rounding errors of a sweep and of a long sum. */
  private static final int DOUBLE_BITS = 42;

  final Chain chain;
  final Layout layout;
  final int d;

  /** Bounds, in any frame, a step's largest coordinate. */
  final double log2Step;

  private final double log2Stretch;
  private final double log2LawError;
  private final Ball[][] covectors;
  private final double log2Covector;

  /** Bounds the error of Aⁿe in any frame. */
  private double log2Error = Log2.ZERO;

  private Correlations(Chain chain, StationaryLaw law, int bits) {
    this.chain = chain;
    this.layout = chain.layout();
    StepGraph graph = layout.graph();
    this.d = graph.dimension();
    this.log2Stretch = Log2.of(chain.group().stretch());
    this.log2LawError = law.log2Error();
    this.covectors = new Ball[graph.classes()][d];
    double step = Log2.ZERO;
    double covector = Log2.ZERO;
    for (int c = 0; c < covectors.length; c++) {
      for (int a = 0; a < d; a++) {

        covectors[c][a] = graph.net().cell().lowered(graph.step(c)).get(a).toBall(bits + 8);
        covector = Math.max(covector, covectors[c][a].log2Size());
        step = Math.max(step, graph.step(c).get(a).toBall(8).log2Size());
      }
    }
    this.log2Step = step + log2Stretch;
    this.log2Covector = covector + Log2.of(d);
  }

  /** Starts at lag 0, aiming at this many bits of the squared step. */
  static Correlations start(Chain chain, int bits) {
    StationaryLaw law = StationaryLaw.solve(chain, bits + 4);
    return bits <= DOUBLE_BITS ? new InDoubles(chain, law, bits) : new InApfloat(chain, law, bits);
  }

  /** The stationary sums of each component of Aⁿe over the states of each class. */
  abstract Ball[][] sumsByClass();

  /** Bounds the largest component of the computed Aⁿe. */
  abstract double log2Size();

  /** Applies A, and returns a bound on the rounding error of each component. */
  abstract double sweep();

  /** Bounds the rounding error of each component of e itself. */
  abstract double log2StartError();

  Ball current() {
    Ball[][] sums = sumsByClass();
    Ball sum = Ball.ZERO;
    for (int c = 0; c < sums.length; c++) {
      for (int a = 0; a < d; a++) {
        sum = sum.add(sums[c][a].multiply(covectors[c][a]));
      }
    }
    return sum.widen(log2Covector + Log2.sum(log2VectorError(), log2LawError + log2Size()));
  }

  /** Holds the correlation at this lag and at every later one. */
  Ball remainder() {
    return Ball.ZERO.widen(log2Covector + Log2.sum(log2VectorError(), log2Stretch + log2Size()));
  }

  void advance() {
    double uncertain = chain.log2Uncertainty() + log2Size();
    log2Error = Log2.sum(log2Error, log2Stretch + Log2.sum(sweep(), uncertain));
  }

  private double log2VectorError() {
    return Log2.sum(log2Error, log2Stretch + log2StartError());
  }

  /** Bounds the sum of the absolute factors in a component of a sweep. */
  double log2Terms() {
    return Log2.of(
            layout.fans().stream().mapToInt(Fan::degree).max().orElseThrow() * (double) d + 8)
        + log2Stretch;
  }

  private static final class InDoubles extends Correlations {
    private static final int ULP = -52;

    /** Covers underflow, and probabilities too small for a double. */
    private static final int TINY = -900;

    private final double[] law;
    private final double log2Terms = log2Terms();
    private double[] x;
    private double[] y;

    InDoubles(Chain chain, StationaryLaw exactLaw, int bits) {
      super(chain, exactLaw, bits);
      this.law =
          IntStream.range(0, layout.size())
              .mapToDouble(
                  s -> Log2.quotient(exactLaw.values().get(s), BigInteger.ONE, -exactLaw.scale()))
              .toArray();
      double[][] steps =
          IntStream.range(0, layout.graph().classes())
              .mapToObj(c -> layout.graph().step(c).toDoubles())
              .toArray(double[][]::new);
      this.x =
          IntStream.range(0, layout.size() * d)
              .mapToDouble(i -> steps[layout.fan(i / d).bondClass()][i % d])
              .toArray();
      this.y = new double[x.length];
    }

    /** Sums in integers, so that the error does not grow with the number of states. */
    @Override
    Ball[][] sumsByClass() {
      double size = Math.max(log2Size(), TINY);
      int point = 60 - (int) Math.ceil(size);
      double scale = Math.scalb(1.0, point);
      long[][] whole = new long[layout.graph().classes()][d];
      double[][] rest = new double[whole.length][d];
      for (int s = 0; s < law.length; s++) {
        int c = layout.fan(s).bondClass();
        for (int a = 0; a < d; a++) {
          double term = law[s] * scale * x[s * d + a];
          whole[c][a] += (long) term;
          rest[c][a] += term - (double) (long) term;
        }
      }
      Ball[][] sums = new Ball[whole.length][d];
      double error = size + ULP + 3;
      for (int c = 0; c < whole.length; c++) {
        for (int a = 0; a < d; a++) {
          sums[c][a] =
              Ball.exact(BigInteger.valueOf(whole[c][a] + Math.round(rest[c][a])), -point)
                  .widen(error);
        }
      }
      return sums;
    }

    @Override
    double log2Size() {
      return Log2.of(new Vectors(x.length).greatest(x));
    }

    @Override
    double sweep() {
      double error = Math.max(log2Size() + ULP, TINY) + log2Terms;
      double[] from = x;
      double[] into = y;
      Parallel.forEach(
          chain.kernel().items(),
          (first, end) -> chain.kernel().sweep(chain.probabilities(), from, into, first, end));
      x = into;
      y = from;
      return error;
    }

    @Override
    double log2StartError() {
      return Math.max(log2Step + ULP, TINY);
    }
  }

  /** Decimal fixed point in Apfloat integers, whose arithmetic is exact. */
  private static final class InApfloat extends Correlations {
    private final int bits;
    private final int places;
    private final int lawScale;
    private final Rational unit;
    private final double log2Rounding;
    private final Apfloat[] p;
    private final Apfloat[] law;
    private final Apfloat[] x;
    private final Apfloat[] y;

    InApfloat(Chain chain, StationaryLaw exactLaw, int bits) {
      super(chain, exactLaw, bits);
      this.bits = bits;
      this.places = (int) ((bits + Math.abs(log2Step) + log2Terms()) / Log2.TEN) + 3;
      Limits.checkHeap(
          (layout.transitions() + (2.0 * d + 1) * layout.size()) * (250.0 + places),
          "stepping " + Words.count(layout.size()) + " states in Apfloat");
      BigInteger one = BigInteger.TEN.pow(places);
      this.unit = Rational.of(BigInteger.ONE, one);
      this.lawScale = exactLaw.scale();
      this.log2Rounding = Log2.sum(0, log2Terms() + log2Step) + 1 - places * Log2.TEN;
      this.p = new Apfloat[layout.transitions()];
      this.law = new Apfloat[layout.size()];
      this.x = new Apfloat[layout.size() * d];
      this.y = new Apfloat[x.length];
      Map<BigInteger, Apint> converted = new HashMap<>();
      for (int s = 0; s < layout.size(); s++) {
        Parallel.checkInterrupt();
        law[s] = Apfloats.of(exactLaw.values().get(s));
        for (int e = layout.firstTransition(s); e < layout.firstTransition(s + 1); e++) {
          p[e] =
              converted.computeIfAbsent(
                  chain.rows().weight(e).multiply(one).divide(chain.rows().sum(s)), Apfloats::of);
        }
      }
      List<List<Apint>> steps =
          IntStream.range(0, layout.graph().classes())
              .mapToObj(
                  c ->
                      layout.graph().step(c).coordinates().stream()
                          .map(e -> Apfloats.of(e.multiply(Rational.of(one)).floor()))
                          .toList())
              .toList();
      Arrays.setAll(x, i -> steps.get(layout.fan(i / d).bondClass()).get(i % d));
    }

    @Override
    Ball[][] sumsByClass() {
      return Apfloats.inMemory(
          () -> {
            Apfloat[][] sums = new Apfloat[layout.graph().classes()][d];
            Arrays.stream(sums).forEach(row -> Arrays.fill(row, Apfloat.ZERO));
            for (int i = 0; i < x.length; i++) {
              Apfloat[] row = sums[layout.fan(i / d).bondClass()];
              row[i % d] = row[i % d].add(law[i / d].multiply(x[i]));
            }
            return Arrays.stream(sums)
                .map(
                    row ->
                        Arrays.stream(row)
                            .map(
                                sum ->
                                    Ball.exact(Apfloats.toBigInteger(sum.truncate()), -lawScale)
                                        .multiply(unit, bits + 8))
                            .toArray(Ball[]::new))
                .toArray(Ball[][]::new);
          });
    }

    @Override
    double log2Size() {
      long digits =
          Arrays.stream(x)
              .filter(value -> value.signum() != 0)
              .mapToLong(Apfloat::scale)
              .max()
              .orElse(0);
      return (digits - places) * Log2.TEN + 1e-3;
    }

    @Override
    double sweep() {
      Parallel.forEach(
          chain.kernel().items(),
          (from, to) -> Apfloats.runInMemory(() -> chain.kernel().sweep(p, x, y, from, to)));
      Parallel.forEach(
          x.length,
          (from, to) ->
              Apfloats.runInMemory(
                  () -> {
                    for (int i = from; i < to; i++) {
                      x[i] = ApfloatMath.scale(y[i], -places).truncate();
                    }
                  }));
      return log2Rounding;
    }

    @Override
    double log2StartError() {
      return 1 - places * Log2.TEN;
    }
  }
}
