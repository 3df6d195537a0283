package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;

/** A chiral triangular walker: the more left turns it remembers, the likelier is another. */
@PersistentWalk(lattice = Lattices.Triangular.class, memory = 4)
interface Spiral {
  int SOFT_LEFT = 1;

  @Weight
  static double weight(Steps steps, double habit) {
    int candidate = steps.count() - 1;
    int lefts = 0;
    for (int i = 1; i < candidate; i++) {
      lefts += steps.turn(i) == SOFT_LEFT ? 1 : 0;
    }
    return steps.turn(candidate) == SOFT_LEFT ? 1 + habit * lefts : 1;
  }
}
