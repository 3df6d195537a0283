package org.latticewalk.examples.paper;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** The triangular walk without memory. */
@PersistentWalk(lattice = Lattices.Triangular.class, memory = 0)
interface TriangularNoMemory {
  @Weight
  static long weight(Steps steps) {
    return 1;
  }
}

/** The triangular walk with the paper's probabilities P(j) of turn j. */
@PersistentWalk(lattice = Lattices.Triangular.class, memory = 1)
interface TriangularOneStep {}

/** The triangular walk with the paper's probabilities P(i, j) of turn j after turn i. */
@PersistentWalk(lattice = Lattices.Triangular.class, memory = 2)
interface TriangularTwoStep {}
