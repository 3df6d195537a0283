package org.latticewalk.examples;

import org.latticewalk.Lattice;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** A kagome walker that is ten times less likely to return to a site that it remembers. */
@PersistentWalk(lattice = Hopper.Kagome.class, memory = 3)
interface Hopper {
  @Lattice(
      basis = {"2, 0", "-1, sqrt(3)"},
      sites = {"1/2, 0"},
      bonds = {"1/2, 0 -> 1/2, 1/2"},
      symmetry = {"x-y, x", "y, x"})
  interface Kagome {}

  @Weight
  static long weight(Steps steps) {
    return steps.revisits() ? 1 : 10;
  }
}
