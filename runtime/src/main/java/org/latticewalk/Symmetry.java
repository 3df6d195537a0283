package org.latticewalk;

/** Which of its lattice's operations a walk shares. More symmetry means fewer unknowns. */
public enum Symmetry {
  /** The proper operations, so the walk may be chiral. In one dimension, the reflection too. */
  ROTATIONS,
  /** Every operation, mirrors included. */
  FULL,
  /** Translations only, as for a walk in a field. */
  NONE
}
