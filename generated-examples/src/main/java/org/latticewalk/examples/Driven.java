package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Symmetry;
import org.latticewalk.Weight;

/** A persistent square-lattice walker in a field along x. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 1, symmetry = Symmetry.NONE)
interface Driven {
  @Weight
  static long weight(Steps steps, long field, long persistence) {
    boolean withTheField = steps.vector(1)[0] > 0;
    boolean straight = steps.dot(0, 1) > 0;
    return (withTheField ? field : 1) * (straight ? persistence : 1);
  }
}
