package org.latticewalk.spi;

import org.apfloat.Apfloat;

/**
 * One step of a chain's recursion. The array p holds a probability per transition; x and y hold a
 * vector per state, in lattice coordinates and in the frame of the state's last step. The work is
 * cut into items, and threads may run disjoint ranges of them at once.
 */
public interface Kernel {
  /** Identifies the step graph and memory. A kernel that does not match the lattice is not used. */
  long fingerprint();

  /** The number of work items. */
  int items();

  /** Sets y(s) to the sum over j of P(j|s) T(j) x(s·j), for the items in [from, to). */
  void sweep(double[] p, double[] x, double[] y, int from, int to);

  /** The same in Apfloat, which is exact for integers. */
  void sweep(Apfloat[] p, Apfloat[] x, Apfloat[] y, int from, int to);

  /** Sets y(s) to the sum over j of P(j|s) x(s·j), with one number per state and no twist. */
  void average(double[] p, double[] x, double[] y, int from, int to);
}
