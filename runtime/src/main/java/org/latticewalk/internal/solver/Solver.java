package org.latticewalk.internal.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.latticewalk.LatticewalkException;
import org.latticewalk.ProgressListener;
import org.latticewalk.Regime;
import org.latticewalk.Weighting;
import org.latticewalk.internal.chain.RecurrentClass;
import org.latticewalk.internal.chain.StateSpace;
import org.latticewalk.internal.chain.Weights;
import org.latticewalk.internal.geometry.SpaceGroup;
import org.latticewalk.internal.geometry.StepGraph;
import org.latticewalk.internal.number.Ball;
import org.latticewalk.internal.number.Log2;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.internal.solver.Accuracy.Supported;
import org.latticewalk.internal.solver.Transport.Operations;
import org.latticewalk.internal.support.Limits;
import org.latticewalk.internal.support.Words;
import org.latticewalk.spi.Kernel;

/** Answers questions about a whole chain: it asks each class that matters, and they must agree. */
public final class Solver {
  public static final ProgressListener SILENT = (stage, fraction) -> {};

  /** Classes are compared to at least this many bits, however few digits are asked for. */
  private static final int COMPARISON_BITS = 128;

  private static final int ESTIMATE_BITS = 44;
  private static final int LISTED_CLASSES = 10;

  /** Cartesian results with the growth, and the length to which the drift's digits refer. */
  public record Answer(Transport<Ball> transport, Ball growth, Ball driftScale, boolean proven) {}

  /** Two curves against the lag, and the sizes to which their digits refer. */
  public record CurvePoints(List<Ball> autocorrelation, List<Ball> squareDisplacement) {
    public Ball displacementScale(int lag) {
      return Accuracy.largest(List.of(squareDisplacement.get(1), squareDisplacement.get(lag)));
    }
  }

  private final StateSpace space;
  private final Weighting weighting;
  private final double log2Uncertainty;
  private final List<ClassSolver> classes;

  /** Takes the walk's symmetry group, over which results are averaged. */
  public Solver(
      StateSpace space, Weights weights, Weighting weighting, Kernel kernel, SpaceGroup ensemble) {
    this.space = space;
    this.weighting = weighting;
    this.log2Uncertainty = weights.log2Uncertainty();
    Observables observables = new Observables(space.graph(), ensemble);
    this.classes =
        RecurrentClass.find(space, weights, weighting, kernel).stream()
            .map(found -> new ClassSolver(found, weighting, observables))
            .toList();
  }

  public StateSpace space() {
    return space;
  }

  /** Refuses a chain that cannot be solved in this heap, before its weights are tabulated. */
  public static void checkHeap(StateSpace space) {
    double perState =
        8.0 * (Iteration.LEAST_VECTORS + 2) * space.graph().dimension()
            + 16
            + (space.graph().classes() > 1 ? 12 : 0);
    Limits.checkHeap(
        1.05 * (12.0 * space.transitions() + perState * space.size()),
        "a chain of " + Words.count(space.size()) + " reduced states");
  }

  /**
   * The classes in which a long walk is found: with whole-path weights, those that grow fastest.
   */
  private List<ClassSolver> leading(int bits, ProgressListener listener) {
    List<ClassSolver> leading = classes;
    for (int precision : new int[] {0, bits}) {
      if (weighting == Weighting.WHOLE_PATH && leading.size() > 1) {
        Ball fastest =
            leading.stream()
                .map(one -> one.growth(precision, listener).lower())
                .reduce((a, b) -> a.subtract(b).middle().signum() >= 0 ? a : b)
                .orElseThrow();
        leading =
            leading.stream()
                .filter(
                    one ->
                        one.growth(precision, listener).upper().subtract(fastest).middle().signum()
                            >= 0)
                .toList();
      }
    }
    return leading;
  }

  /** The classes that matter, for callers that solve them by other means. */
  public List<RecurrentClass> recurrentClasses() {
    return leading(COMPARISON_BITS, SILENT).stream().map(ClassSolver::recurrent).toList();
  }

  public Supported<Answer> diffusion(int digits, Units units, ProgressListener listener) {
    return Accuracy.reach(
        digits, log2Uncertainty, bits -> answer(bits, true, units, listener), Solver::correctBits);
  }

  /** About twelve digits, without the extra work that proves them. */
  public Answer estimate(Units units, ProgressListener listener) {
    Answer answer = answer(ESTIMATE_BITS, false, units, listener);
    return correctBits(answer) >= ESTIMATE_BITS - 12
        ? answer
        : diffusion(15, units, listener).value();
  }

  private static double correctBits(Answer answer) {
    Transport<Ball> transport = answer.transport();
    boolean unresolved =
        transport.regime() == Regime.DIFFUSIVE && transport.coefficient().containsZero();
    return unresolved
        ? 0
        : DoubleStream.of(
                Accuracy.correctBits(transport.coefficient()),
                Accuracy.correctBits(transport.ratio()),
                Accuracy.correctBits(answer.growth()),
                // Principal values need the tensor d times as accurate.
                Accuracy.correctBits(Accuracy.largest(transport.tensor()), transport.tensor())
                    - Log2.of(transport.drift().size())
                    - 0.5,
                Accuracy.correctBits(answer.driftScale(), transport.drift()))
            .min()
            .orElseThrow();
  }

  private Answer answer(int askedBits, boolean proven, Units units, ProgressListener listener) {
    int bits = classes.size() > 1 ? Math.max(askedBits, COMPARISON_BITS) : askedBits;
    List<ClassSolver> leading = leading(bits, listener);
    List<Transport<Ball>> results = new ArrayList<>();
    List<Ball> common = List.of();
    for (ClassSolver one : leading) {
      results.add(transport(one, bits, proven || leading.size() > 1, units, listener));
      Transport<Ball> last = results.get(results.size() - 1);
      if (last.regime() != results.get(0).regime() || !overlap(common, last.numbers())) {
        throw disagreement(leading, one, units);
      }
      common = hull(common, last.numbers());
    }
    Ball growth =
        leading.stream().map(one -> one.growth(bits, listener)).reduce(Ball::hull).orElseThrow();
    return new Answer(
        results.get(0).withNumbers(common),
        growth,
        driftScale(units),
        proven && leading.stream().allMatch(ClassSolver::isRegimeProven));
  }

  private Transport<Ball> transport(
      ClassSolver one, int bits, boolean proven, Units units, ProgressListener listener) {
    int working = bits + 16;
    // A rare long step can leave the mean squared step unresolved; the ratio then asks for more
    // bits.
    BinaryOperator<Ball> divide =
        (a, b) ->
            b.containsZero() ? Ball.ZERO.widen(Integer.MAX_VALUE >> 12) : a.divide(b, working);
    return Transport.of(
        one.moments(bits, proven, listener),
        space.graph().net().cell(),
        units,
        new Operations<>(value -> value.toBall(working), Ball::add, Ball::multiply, divide));
  }

  /** The longest step over tau, a little short. */
  private Ball driftScale(Units units) {
    StepGraph graph = space.graph();
    Surd longest =
        IntStream.range(0, graph.classes())
            .mapToObj(c -> graph.net().squaredLength(graph.representative(c)))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Ball squared = longest.multiply(units.speed()).multiply(units.speed()).toBall(200).lower();
    int odd = 200 + (squared.exponent() & 1);
    return Ball.exact(squared.middle().shiftLeft(odd).sqrt(), (squared.exponent() - odd) / 2);
  }

  public Transport<Surd> exact(Units units, ProgressListener listener) {
    if (weighting == Weighting.WHOLE_PATH) {
      throw new LatticewalkException(
          "whole-path weighting has no exact fractions: its results depend on the growth, a root of"
              + " a polynomial; ask for a number of digits instead");
    }
    if (log2Uncertainty != Log2.ZERO) {
      throw new LatticewalkException(
          "exact fractions need exact weights, and the rule returns an Apfloat of limited"
              + " precision; return an Aprational, or ask for a number of digits instead");
    }
    Set<Transport<Surd>> results = new HashSet<>();
    for (ClassSolver one : classes) {
      Moments<Rational> exact = one.exactMoments(listener);
      Map<BigInteger, Surd> squaredStep = new TreeMap<>();
      exact.squaredStep().forEach((radicand, value) -> squaredStep.put(radicand, Surd.of(value)));
      Moments<Surd> moments =
          new Moments<>(
              exact.regime(),
              exact.tensor().stream().map(Surd::of).toList(),
              exact.drift().stream().map(Surd::of).toList(),
              squaredStep);
      results.add(
          Transport.of(
              moments,
              space.graph().net().cell(),
              units,
              new Operations<>(value -> value, Surd::add, Surd::multiply, Surd::divide)));
      if (results.size() > 1) {
        throw disagreement(classes, one, units);
      }
    }
    return results.iterator().next();
  }

  /** The probability of each symmetry class of histories that occurs, by its canonical state. */
  public Supported<SortedMap<Integer, Ball>> stationary(int digits, ProgressListener listener) {
    Limits.checkHeap(
        space.size() * (400.0 + 2.0 * digits),
        "the stationary distribution of " + Words.count(space.size()) + " states");
    return Accuracy.reach(
        digits,
        log2Uncertainty,
        bits -> stationaryAt(bits, listener),
        law -> law.values().stream().mapToDouble(Accuracy::correctBits).min().orElseThrow());
  }

  private SortedMap<Integer, Ball> stationaryAt(int bits, ProgressListener listener) {
    SortedMap<Integer, Ball> common = new TreeMap<>();
    for (ClassSolver one : leading(Math.max(bits, COMPARISON_BITS), listener)) {
      int working = bits + (int) Log2.of(space.size());
      StationaryLaw law = StationaryLaw.solve(one.chain(working, listener), working);
      SortedMap<Integer, Ball> merged = new TreeMap<>();
      for (int s = 0; s < one.recurrent().layout().size(); s++) {
        merged.merge(
            space.canonicalState(space.bonds(one.recurrent().original(s))),
            law.probability(s),
            Ball::add);
      }
      if (!common.isEmpty() && !common.keySet().equals(merged.keySet())) {
        throw notUnique("stationary distribution", one);
      }
      merged.forEach((state, probability) -> common.merge(state, probability, Ball::hull));
    }
    return common;
  }

  /** The velocity autocorrelation at lag 0, which sets the scale of its digits, and at this lag. */
  public Supported<List<Ball>> autocorrelation(
      long lag, int digits, Units units, ProgressListener listener) {
    if (lag < 0) {
      throw new LatticewalkException("the lag " + lag + " is negative");
    }
    int extra = (int) Log2.of(Math.min(lag, Limits.LAG) + 1.0);
    IntFunction<List<Ball>> atBits =
        bits ->
            inEveryClass(
                bits + extra,
                listener,
                correlations -> {
                  Ball first = correlations.current();
                  Ball speed = units.speed().multiply(units.speed()).toBall(bits + 8);
                  for (long n = 0; n < lag; n++) {
                    if (correlations.remainder().log2Radius() < first.log2Size() - bits + 4) {
                      return List.of(
                          first.multiply(speed), correlations.remainder().multiply(speed));
                    }
                    checkLag(n + 1, "the autocorrelation has not died away, and ");
                    correlations.advance();
                  }
                  return List.of(first.multiply(speed), correlations.current().multiply(speed));
                });
    return Accuracy.reach(
        digits, log2Uncertainty, atBits, values -> Accuracy.correctBits(values.get(0), values));
  }

  /** The curves for lags from 0 to the last, or to 1 if that is more. */
  public Supported<CurvePoints> curves(
      int lastLag, int digits, Units units, ProgressListener listener) {
    checkLag(lastLag, "");
    int points = Math.max(1, lastLag) + 1;
    Limits.checkHeap(
        points * (1000.0 + 6.0 * digits), "a curve of " + Words.count(points) + " points");
    int extra = (int) Log2.of(points);
    IntFunction<CurvePoints> atBits =
        bits -> {
          List<Ball> correlation =
              inEveryClass(
                  bits + extra,
                  listener,
                  correlations -> {
                    List<Ball> values = new ArrayList<>(List.of(correlations.current()));
                    while (values.size() < points) {
                      listener.progress("stepping", (double) values.size() / points);
                      correlations.advance();
                      values.add(correlations.current());
                    }
                    return values;
                  });
          return curvePoints(correlation, units, bits + 8);
        };
    return Accuracy.reach(
        digits,
        log2Uncertainty,
        atBits,
        curve ->
            Math.min(
                Accuracy.correctBits(curve.autocorrelation().get(0), curve.autocorrelation()),
                IntStream.range(1, points)
                    .mapToDouble(
                        n ->
                            Accuracy.correctBits(
                                curve.displacementScale(n),
                                List.of(curve.squareDisplacement().get(n))))
                    .min()
                    .orElseThrow()));
  }

  /** One more step adds its own square and twice its correlation with each earlier step. */
  private static CurvePoints curvePoints(List<Ball> correlation, Units units, int bits) {
    Ball area = units.area().toBall(bits);
    Ball speed = units.speed().multiply(units.speed()).toBall(bits);
    List<Ball> displacement = new ArrayList<>(List.of(Ball.ZERO));
    Ball increase = correlation.get(0);
    Ball total = Ball.ZERO;
    for (int n = 1; n < correlation.size(); n++) {
      total = total.add(increase);
      displacement.add(total.multiply(area));
      increase = increase.add(correlation.get(n)).add(correlation.get(n));
    }
    return new CurvePoints(correlation.stream().map(speed::multiply).toList(), displacement);
  }

  private static void checkLag(long lag, String context) {
    if (lag < 0 || lag > Limits.LAG) {
      throw new LatticewalkException(
          context
              + "the number of steps must be between 0 and "
              + Words.count(Limits.LAG)
              + ", not "
              + Words.count(lag));
    }
  }

  private List<Ball> inEveryClass(
      int bits, ProgressListener listener, Function<Correlations, List<Ball>> work) {
    List<Ball> common = List.of();
    for (ClassSolver one : leading(Math.max(bits, COMPARISON_BITS), listener)) {
      List<Ball> values = work.apply(Correlations.start(one.chain(bits, listener), bits));
      if (!overlap(common, values)) {
        throw notUnique("autocorrelation", one);
      }
      common = hull(common, values);
    }
    return common;
  }

  private static boolean overlap(List<Ball> known, List<Ball> next) {
    return IntStream.range(0, known.size()).allMatch(i -> known.get(i).overlaps(next.get(i)));
  }

  private static List<Ball> hull(List<Ball> known, List<Ball> next) {
    return known.isEmpty()
        ? next
        : IntStream.range(0, known.size()).mapToObj(i -> known.get(i).hull(next.get(i))).toList();
  }

  private LatticewalkException notUnique(String quantity, ClassSolver other) {
    return new LatticewalkException(
        "the walk has no single "
            + quantity
            + ": it differs between closed classes of histories, such as those of the history with "
            + classes.get(0).recurrent().describe()
            + " and of the history with "
            + other.recurrent().describe());
  }

  private LatticewalkException disagreement(
      List<ClassSolver> leading, ClassSolver dissenter, Units units) {
    StringBuilder message =
        new StringBuilder(
            "the walk has "
                + Words.count(leading.size())
                + " closed classes of histories that do not agree, so the answer depends on where"
                + " it starts:");
    Stream.concat(leading.stream().limit(LISTED_CLASSES), Stream.of(dissenter))
        .distinct()
        .forEach(
            one ->
                message.append(
                    "\n  the class of the history with "
                        + one.recurrent().describe()
                        + ": "
                        + summary(one, units)));
    return new LatticewalkException(
        message
            + (leading.size() > LISTED_CLASSES ? "\n  ..." : "")
            + "\n"
            + "Allow a step that joins the classes, however rare, or keep the rows of one class"
            + " only.");
  }

  private String summary(ClassSolver one, Units units) {
    Ball driftScale = driftScale(units);
    Supported<Answer> result =
        Accuracy.reach(
            10,
            log2Uncertainty,
            bits ->
                new Answer(transport(one, bits, true, units, SILENT), Ball.ZERO, driftScale, true),
            Solver::correctBits);
    Transport<Ball> transport = result.value().transport();
    if (transport.regime() == Regime.BALLISTIC) {
      return "ballistic, no finite D";
    }
    BiFunction<List<Ball>, Ball, String> list =
        (balls, scale) ->
            balls.stream()
                .map(
                    ball ->
                        Accuracy.round(ball, scale, Math.min(4, result.digits()))
                            .value()
                            .toString())
                .collect(Collectors.joining(", ", "(", ")"));
    return "D = "
        + Accuracy.round(transport.coefficient(), result.digits()).value()
        + ", tensor "
        + list.apply(transport.tensor(), Accuracy.largest(transport.tensor()))
        + ", drift "
        + list.apply(transport.drift(), driftScale);
  }
}
