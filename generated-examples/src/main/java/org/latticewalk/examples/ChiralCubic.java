package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** A cubic walker that favours three steps in a right-handed screw. */
@PersistentWalk(lattice = Lattices.Cubic.class, memory = 2)
interface ChiralCubic {
  @Weight
  static long weight(Steps steps, long right, long left) {
    return switch (steps.handedness(0, 1, 2)) {
      case 1 -> right;
      case -1 -> left;
      default -> 1;
    };
  }
}
