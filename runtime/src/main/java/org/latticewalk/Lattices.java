package org.latticewalk;

/** The built-in lattices. Each joins nearest neighbours by bonds of length 1. */
public final class Lattices {
  private Lattices() {}

  /** The one-dimensional lattice. Turn 0 is on, 1 is back. */
  @Lattice(basis = "1", sites = "0", bonds = "0 -> 1", symmetry = "-x")
  public interface Line {}

  /** The square lattice. Turn 0 is straight, 1 left, 2 back, 3 right. */
  @Lattice(
      basis = {"1, 0", "0, 1"},
      sites = "0, 0",
      bonds = "0, 0 -> 1, 0",
      symmetry = {"-y, x", "y, x"})
  public interface Square {}

  /** The honeycomb lattice. Turn 0 is back, 1 right, 2 left. */
  @Lattice(
      basis = {"sqrt(3), 0", "-sqrt(3)/2, 3/2"},
      sites = "1/3, 2/3",
      bonds = "1/3, 2/3 -> 2/3, 1/3",
      symmetry = {"x-y, x", "y, x"})
  public interface Honeycomb {}

  /** The triangular lattice. Turn j is an anticlockwise rotation by j times 60 degrees. */
  @Lattice(
      basis = {"1, 0", "-1/2, sqrt(3)/2"},
      sites = "0, 0",
      bonds = "0, 0 -> 1, 0",
      symmetry = {"x-y, x", "y, x"})
  public interface Triangular {}

  /** The kagome lattice, with four neighbours. */
  @Lattice(
      basis = {"2, 0", "-1, sqrt(3)"},
      sites = "1/2, 0",
      bonds = "1/2, 0 -> 1/2, 1/2",
      symmetry = {"x-y, x", "y, x"})
  public interface Kagome {}

  /** The simple cubic lattice, with six neighbours. */
  @Lattice(
      basis = {"1, 0, 0", "0, 1, 0", "0, 0, 1"},
      sites = "0, 0, 0",
      bonds = "0, 0, 0 -> 1, 0, 0",
      symmetry = {"-y, x, z", "z, x, y", "-x, -y, -z"})
  public interface Cubic {}

  /** The body-centred cubic lattice, with eight neighbours, in its cubic cell. */
  @Lattice(
      basis = {"2/sqrt(3), 0, 0", "0, 2/sqrt(3), 0", "0, 0, 2/sqrt(3)"},
      sites = "0, 0, 0",
      bonds = "0, 0, 0 -> 1/2, 1/2, 1/2",
      symmetry = {"-y, x, z", "z, x, y", "-x, -y, -z", "x+1/2, y+1/2, z+1/2"})
  public interface Bcc {}

  /** The face-centred cubic lattice, with twelve neighbours, in its cubic cell. */
  @Lattice(
      basis = {"sqrt(2), 0, 0", "0, sqrt(2), 0", "0, 0, sqrt(2)"},
      sites = "0, 0, 0",
      bonds = "0, 0, 0 -> 1/2, 1/2, 0",
      symmetry = {"-y, x, z", "z, x, y", "-x, -y, -z", "x+1/2, y+1/2, z"})
  public interface Fcc {}

  /** The diamond lattice, with four neighbours, in its cubic cell. */
  @Lattice(
      basis = {"4/sqrt(3), 0, 0", "0, 4/sqrt(3), 0", "0, 0, 4/sqrt(3)"},
      sites = "0, 0, 0",
      bonds = "0, 0, 0 -> 1/4, 1/4, 1/4",
      symmetry = {"-y, x, -z", "z, x, y", "1/4-x, 1/4-y, 1/4-z", "x+1/2, y+1/2, z"})
  public interface Diamond {}

  /** The four-dimensional hypercubic lattice, with eight neighbours. */
  @Lattice(
      basis = {"1, 0, 0, 0", "0, 1, 0, 0", "0, 0, 1, 0", "0, 0, 0, 1"},
      sites = "0, 0, 0, 0",
      bonds = "0, 0, 0, 0 -> 1, 0, 0, 0",
      symmetry = {"y, z, w, x", "y, x, z, w", "-x, y, z, w"})
  public interface Hypercubic4 {}
}
