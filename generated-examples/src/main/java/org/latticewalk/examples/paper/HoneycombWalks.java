package org.latticewalk.examples.paper;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** The honeycomb walk without memory. */
@PersistentWalk(lattice = Lattices.Honeycomb.class, memory = 0)
interface HoneycombNoMemory {
  @Weight
  static long weight(Steps steps) {
    return 1;
  }
}

/** The honeycomb walk with the paper's probabilities P(j) of turn j. */
@PersistentWalk(lattice = Lattices.Honeycomb.class, memory = 1)
interface HoneycombOneStep {}

/** The honeycomb walk with the paper's probabilities P(i, j) of turn j after turn i. */
@PersistentWalk(lattice = Lattices.Honeycomb.class, memory = 2)
interface HoneycombTwoStep {}
