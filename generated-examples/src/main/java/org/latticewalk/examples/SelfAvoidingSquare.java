package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;
import org.latticewalk.Weighting;

/** Square-lattice chains without a loop of up to memory + 1 bonds, all equally likely. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 7, weighting = Weighting.WHOLE_PATH)
interface SelfAvoidingSquare {
  @Weight
  static long weight(Steps steps) {
    return steps.revisits() ? 0 : 1;
  }
}
