package org.latticewalk.internal.statistics;

import java.util.Arrays;
import org.latticewalk.Measurement;

/** The measurement at one lag. */
@SuppressWarnings("ArrayRecordComponent") // The accessors copy, and slopes are never compared.
record Slope(
    double coefficient,
    double coefficientError,
    double ratio,
    double ratioError,
    double[] drift,
    double[] driftError,
    long lag,
    boolean isSettled)
    implements Measurement {

  Slope settled() {
    return new Slope(
        coefficient, coefficientError, ratio, ratioError, drift, driftError, lag, true);
  }

  Slope inUnits(double spacing, double tau) {
    double speed = spacing / tau;
    return new Slope(
        coefficient * speed * spacing,
        coefficientError * speed * spacing,
        ratio,
        ratioError,
        Arrays.stream(drift).map(value -> value * speed).toArray(),
        Arrays.stream(driftError).map(value -> value * speed).toArray(),
        lag,
        isSettled);
  }

  @Override
  public double[] drift() {
    return drift.clone();
  }

  @Override
  public double[] driftError() {
    return driftError.clone();
  }

  @Override
  public String toString() {
    return "D = " + coefficient + " +- " + coefficientError + (isSettled ? "" : " (not settled)");
  }
}
