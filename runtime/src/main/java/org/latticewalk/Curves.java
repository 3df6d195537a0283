package org.latticewalk;

import org.apfloat.Apfloat;

/** A stationary walk after a finite number n of steps, for n from 0 to {@link #steps}. */
public interface Curves {
  /** The greatest n. */
  int steps();

  /** The digits of every value: those asked for, or fewer if inexact weights support no more. */
  int digits();

  /**
   * The mean of v(0)·v(n), with v a step over tau. Its digits count from those of its value at 0.
   */
  Apfloat autocorrelation(int n);

  /** Bounds the absolute error of {@link #autocorrelation}. */
  Apfloat autocorrelationError(int n);

  /**
   * The mean of |r(n) - r(0)|², drift included. Where it is below its value at 1, its digits count
   * from those of that value.
   */
  Apfloat meanSquareDisplacement(int n);

  /** Bounds the absolute error of {@link #meanSquareDisplacement}. */
  Apfloat meanSquareDisplacementError(int n);
}
