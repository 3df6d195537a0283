package org.latticewalk;

/** How the variance of the displacement grows with the number n of steps. */
public enum Regime {
  /** In proportion to n. */
  DIFFUSIVE,
  /** Not at all: D is exactly 0. */
  BOUNDED,
  /** As n squared: there is no finite D. */
  BALLISTIC
}
