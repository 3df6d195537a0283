package org.latticewalk.track;

import org.latticewalk.internal.fit.MemoryFit;
import org.latticewalk.walk.Walk;

/**
 * The walk of one memory that makes some tracks most likely. Its standard errors are those that the
 * finite counts leave; they do not cover a memory that is too short. Immutable.
 */
public final class FittedWalk {
  private final MemoryFit fit;

  FittedWalk(MemoryFit fit) {
    this.fit = fit;
  }

  /** The number of past steps on which the next one depends. */
  public int memory() {
    return fit.memory();
  }

  /** The walk itself, with the spacing, and with the mean duration of a step as its tau. */
  public Walk walk() {
    return fit.walk();
  }

  /**
   * False if the walk is ballistic or has no single D, as sparse counts can make it. Asking for D,
   * the ratio or their errors then throws a {@link org.latticewalk.LatticewalkException}.
   */
  public boolean hasCoefficient() {
    return fit.hasCoefficient();
  }

  /** See {@link org.latticewalk.Diffusion#coefficient}. */
  public double coefficient() {
    return fit.values().coefficient();
  }

  /** The standard error of {@link #coefficient}, with that of the mean waiting time. */
  public double coefficientError() {
    return fit.values().coefficientError();
  }

  /** See {@link org.latticewalk.Diffusion#ratio}. */
  public double ratio() {
    return fit.values().ratio();
  }

  /** The standard error of {@link #ratio}. */
  public double ratioError() {
    return fit.values().ratioError();
  }

  /** The Bayesian information criterion, on the same steps at every memory. Less is better. */
  public double bic() {
    return fit.bic();
  }

  /** The symmetry classes of histories after which a step was seen. */
  public long seenHistories() {
    return fit.coverage().seen();
  }

  /** The symmetry classes of histories that the lattice allows. */
  public long possibleHistories() {
    return fit.coverage().possible();
  }

  /**
   * The classes that take the counts of a shorter memory, being seen only at a track's end or
   * never.
   */
  public long backedOffHistories() {
    return fit.coverage().backedOff();
  }

  /** The share of the steps whose class of histories was seen fewer than ten times. */
  public double rareShare() {
    return fit.coverage().rareShare();
  }

  /**
   * The weights as CSV, for {@link org.latticewalk.walk.Table#parse} or a file. A comment gives the
   * symmetry, spacing and tau, unless they are the defaults.
   */
  public String tableText() {
    return fit.table();
  }

  @Override
  public String toString() {
    return hasCoefficient()
        ? "memory " + memory() + ": D = " + coefficient() + " +- " + coefficientError()
        : fit.failure();
  }
}
