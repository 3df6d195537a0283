package org.latticewalk.examples.paper;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** The square walk without memory. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 0)
interface SquareNoMemory {
  @Weight
  static long weight(Steps steps) {
    return 1;
  }
}

/** The square walk with the paper's probabilities P(j) of turn j. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 1)
interface SquareOneStep {}

/** The square walk with the paper's probabilities P(i, j) of turn j after turn i. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 2)
interface SquareTwoStep {}
