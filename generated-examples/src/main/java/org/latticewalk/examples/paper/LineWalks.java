package org.latticewalk.examples.paper;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** The line walk without memory. */
@PersistentWalk(lattice = Lattices.Line.class, memory = 0)
interface LineNoMemory {
  @Weight
  static long weight(Steps steps) {
    return 1;
  }
}

/** The line walk with the paper's probabilities P(j) of turn j. */
@PersistentWalk(lattice = Lattices.Line.class, memory = 1)
interface LineOneStep {}

/** The line walk with the paper's probabilities P(i, j) of turn j after turn i. */
@PersistentWalk(lattice = Lattices.Line.class, memory = 2)
interface LineTwoStep {}
