package org.latticewalk.internal.solver;

import org.latticewalk.internal.number.Surd;

/** The length of one unit of the basis, and the duration of a step. */
public record Units(Surd spacing, Surd tau) {
  public static final Units DEFAULT = new Units(Surd.ONE, Surd.ONE);

  public Surd speed() {
    return spacing.divide(tau);
  }

  public Surd area() {
    return spacing.multiply(spacing);
  }

  public Surd diffusivity() {
    return spacing.multiply(speed());
  }
}
