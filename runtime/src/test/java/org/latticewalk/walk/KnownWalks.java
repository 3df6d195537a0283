package org.latticewalk.walk;

import org.latticewalk.Lattices;
import org.latticewalk.Symmetry;

/** Walks whose D follows from a geometric series. */
public final class KnownWalks {
  private KnownWalks() {}

  /**
   * Repeats the step of k steps ago with probability 1/3, and otherwise takes any. The correlation
   * at lag nk is 3^-n and at other lags 0, so the ratio is 2.
   */
  public static Walk echo(Class<?> lattice, int coordination, int memory) {
    return Walk.on(lattice)
        .memory(memory)
        .longWeights(steps -> steps.dot(0, memory) > 0.99 ? 2 + coordination : 2);
  }

  /** The mean next step is 1/(z-1) of the last, so the ratio is z/(z-2). */
  public static Walk neverBack(Class<?> lattice) {
    return Walk.on(lattice).memory(1).longWeights(steps -> steps.dot(0, 1) < -0.99 ? 0 : 1);
  }

  /**
   * Repeats its last step with probability 1/2, and otherwise goes east three times as often as any
   * other way. The drift is 1/3, and D = (1 - 1/9)/4 · (1 + 1/2)/(1 - 1/2) = 2/3.
   */
  public static Walk driven() {
    return Walk.on(Lattices.Square.class)
        .memory(1)
        .symmetry(Symmetry.NONE)
        .longWeights(steps -> (steps.vector(1)[0] > 0.5 ? 3 : 1) + (steps.dot(0, 1) > 0.5 ? 6 : 0));
  }
}
