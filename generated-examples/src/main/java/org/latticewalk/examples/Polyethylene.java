package org.latticewalk.examples;

import org.latticewalk.Lattices;
import org.latticewalk.PersistentWalk;
import org.latticewalk.Steps;
import org.latticewalk.Weight;
import org.latticewalk.Weighting;

/**
 * Polyethylene as rotational isomers on the diamond lattice. A gauche bond costs 500 cal/mol more
 * than a trans one, and opposite gauche bonds in a row are forbidden.
 */
@PersistentWalk(lattice = Lattices.Diamond.class, memory = 3, weighting = Weighting.WHOLE_PATH)
interface Polyethylene {
  /** 500 cal/mol over the gas constant. */
  double GAUCHE_KELVIN = 251.61;

  @Weight
  static double weight(Steps steps, double kelvin) {
    // The sense of the twist about a bond: 0 is trans, and the two signs are the gauche states.
    int before = steps.handedness(0, 1, 2);
    int now = steps.handedness(1, 2, 3);
    if (steps.revisits() || before * now < 0) {
      return 0;
    }
    return now == 0 ? 1 : StrictMath.exp(-GAUCHE_KELVIN / kelvin);
  }
}
