package org.latticewalk.examples;

import org.apfloat.Aprational;
import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** A square-lattice walker whose steps onto one of its last seven sites carry a penalty. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 6)
interface Avoider {
  @Weight
  static Aprational weight(Steps steps, Aprational penalty) {
    return steps.revisits() ? penalty : Aprational.ONE;
  }
}
