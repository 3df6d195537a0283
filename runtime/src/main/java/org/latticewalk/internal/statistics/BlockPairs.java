package org.latticewalk.internal.statistics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Sums over pairs of successive blocks of steps, kept apart by batch for a jackknife. */
final class BlockPairs {
  private static final int BATCHES = 256;
  private static final int LEAST_RUNS = 24;

  /** A batch holds its number of pairs, their gain in squared length, then their mean blocks. */
  private static final int COUNT = 0;

  private static final int GAIN = 1;
  private static final int MEAN = 2;

  private final int dimension;
  private final long lag;
  private final double[][] batches;
  private long runs;

  BlockPairs(int dimension, long lag) {
    this.dimension = dimension;
    this.lag = lag;
    this.batches = new double[BATCHES][MEAN + dimension];
  }

  /** The batch for a new run of pairs. */
  int startRun() {
    return (int) (runs++ % BATCHES);
  }

  boolean hasEnoughRuns() {
    return runs >= LEAST_RUNS;
  }

  void add(int batch, double[] first, double[] second) {
    double[] sums = batches[batch];
    sums[COUNT]++;
    for (int a = 0; a < dimension; a++) {
      double both = first[a] + second[a];
      sums[GAIN] += both * both - (first[a] * first[a] + second[a] * second[a]) / 2;
      sums[MEAN + a] += both / 2;
    }
  }

  /** Takes the D of a walk with the same steps and no correlation. */
  Slope slope(double uncorrelated) {
    double[] total = new double[MEAN + dimension];
    for (double[] batch : batches) {
      Arrays.setAll(total, i -> total[i] + batch[i]);
    }
    // A kind of event too rare to have shown up could still shift the result by about this much.
    double resolution = uncorrelated * (double) lag / total[COUNT];
    double[] drift = new double[dimension];
    double[] driftError = new double[dimension];
    for (int a = 0; a < dimension; a++) {
      int entry = MEAN + a;
      ToDoubleFunction<double[]> speed = sums -> sums[entry] / sums[COUNT] / (double) lag;
      drift[a] = speed.applyAsDouble(total);
      driftError[a] = jackknife(total, speed);
    }
    double coefficient = coefficient(total);
    double error = Math.max(resolution, jackknife(total, this::coefficient));
    return new Slope(
        coefficient,
        error,
        coefficient / uncorrelated,
        error / uncorrelated,
        drift,
        driftError,
        lag,
        false);
  }

  /** A drift m per block adds (2m)² - m² to the gain. */
  private double coefficient(double[] sums) {
    double gain = sums[GAIN] / sums[COUNT];
    for (int a = 0; a < dimension; a++) {
      double mean = sums[MEAN + a] / sums[COUNT];
      gain -= 3 * mean * mean;
    }
    return gain / (2.0 * dimension * (double) lag);
  }

  private double jackknife(double[] total, ToDoubleFunction<double[]> statistic) {
    int used = (int) Math.min(runs, BATCHES);
    double whole = statistic.applyAsDouble(total);
    double[] rest = new double[total.length];
    double scatter = 0;
    for (double[] batch : Arrays.copyOf(batches, used)) {
      Arrays.setAll(rest, i -> total[i] - batch[i]);
      double shift = statistic.applyAsDouble(rest) - whole;
      scatter += shift * shift;
    }
    return Math.sqrt(scatter * (used - 1) / used);
  }
}
