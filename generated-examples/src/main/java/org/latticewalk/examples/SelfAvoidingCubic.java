package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;
import org.latticewalk.Weighting;

/** Cubic-lattice chains without a loop of up to memory + 1 bonds, all equally likely. */
@PersistentWalk(lattice = Lattices.Cubic.class, memory = 5, weighting = Weighting.WHOLE_PATH)
interface SelfAvoidingCubic {
  @Weight
  static long weight(Steps steps) {
    return steps.revisits() ? 0 : 1;
  }
}
