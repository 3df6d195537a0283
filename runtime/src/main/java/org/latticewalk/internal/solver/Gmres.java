package org.latticewalk.internal.solver;

import org.latticewalk.internal.number.Log2;

/**
 * Restarted GMRES in doubles, preconditioned by L plain sweeps, so that it sees I - B^L (I + B) /
 * 2. Sweeps alone are the fastest method for the bulk of the spectrum, GMRES removes the few slow
 * modes of a persistent walk, and the halved last sweep keeps periodic chains regular.
 */
final class Gmres implements Approximator {
  private static final int STRIDE = 42;

  /** A cycle that gains this much ends the solve; the exact residual takes over from there. */
  private static final int USEFUL_BITS = 10;

  private static final double STAGNANT_BITS = 0.2;
  private static final int CYCLES_BEFORE_ELIMINATION = 4;
  private static final int FIXED_VECTORS = 3;

  private final LinearSystem system;
  private final Workspace workspace;
  private final Vectors vectors;
  private final int sweeps;
  private final int basisLimit;

  Gmres(LinearSystem system, Workspace workspace) {
    this.system = system;
    this.workspace = workspace;
    this.vectors = new Vectors(system.size());
    this.sweeps = 2 * Math.min(8, system.chain().layout().depth() / 2 + 1);
    this.basisLimit = Math.min(system.size(), basisLimit(workspace.length()));
  }

  /** Depends on the size alone, not on the heap, so that results are the same everywhere. */
  private static int basisLimit(int length) {
    return Math.max(3, Math.min(40, 100_000_000 / length));
  }

  /** The arrays that an easy system of this length needs. */
  static int leastVectors() {
    return FIXED_VECTORS + 3;
  }

  @Override
  public int stride() {
    return STRIDE;
  }

  @Override
  public boolean solve(RightSide f, int bits, Integers result) {
    int shift = (int) Math.ceil(f.log2Size());
    double[] y = workspace.get(0);
    double[] r = basis(0);
    f.toDoubles(r, -shift);
    vectors.clear(y);
    double start = vectors.greatest(r);
    int wanted = Math.min(bits, STRIDE + 4);
    double best = 0;
    int idle = 0;
    for (int cycle = 1; ; cycle++) {
      cycle(y, Math.pow(2, best - wanted));
      f.toDoubles(r, -shift);
      system.step(y, workspace.get(1));
      vectors.combine(r, r, -1, y, 1, workspace.get(1));
      double gained = Log2.of(start) - Log2.of(vectors.greatest(r));
      if (gained >= Math.min(wanted - 1, USEFUL_BITS)) {
        break;
      }
      idle = gained > best + STAGNANT_BITS ? 0 : idle + 1;
      best = Math.max(best, gained);
      if (Double.isNaN(gained)
          || idle > CYCLES_BEFORE_ELIMINATION
          || (cycle > CYCLES_BEFORE_ELIMINATION && Elimination.isCheap(system))) {
        return false;
      }
    }
    result.round(y, vectors.greatest(y), shift);
    return true;
  }

  private double[] basis(int index) {
    return workspace.get(FIXED_VECTORS + index);
  }

  /** Adds to y a correction for the residual in the first basis vector. */
  private void cycle(double[] y, double tolerance) {
    double[] first = basis(0);
    precondition(first);
    double norm = Math.sqrt(vectors.dot(first, first));
    vectors.scale(first, 1 / norm, first);
    Hessenberg hessenberg = new Hessenberg(basisLimit, norm);
    double[] next = workspace.get(1);
    for (int j = 0; ; j++) {
      applyPreconditioned(basis(j));
      double[] column = new double[j + 2];
      for (int i = 0; i <= j; i++) {
        column[i] = vectors.dot(next, basis(i));
        vectors.add(next, -column[i], basis(i));
      }
      column[j + 1] = Math.sqrt(vectors.dot(next, next));
      double before = hessenberg.residual();
      hessenberg.append(column);
      double after = hessenberg.residual();
      // Adding the last residual below is a further step for free; expect it to gain like this one.
      if (j + 1 == basisLimit || !(after * (after / before) > tolerance * norm)) {
        double[] factors = hessenberg.solutionPlusResidual();
        for (int i = 0; i <= j; i++) {
          vectors.add(y, factors[i], basis(i));
        }
        vectors.add(y, factors[j + 1], next);
        return;
      }
      vectors.scale(basis(j + 1), 1 / column[j + 1], next);
    }
  }

  /** Replaces r by (I + B + ... + B^(L-1) + B^L / 2) r. */
  private void precondition(double[] r) {
    double[] odd = workspace.get(1);
    double[] even = workspace.get(2);
    for (int done = 2; done <= sweeps; done += 2) {
      system.step(done == 2 ? r : even, odd);
      system.step(odd, even);
      vectors.combine(r, r, 1, odd, done == sweeps ? 0.5 : 1, even);
    }
  }

  /** Leaves v - B^L (v + B v) / 2 in the workspace's array 1. */
  private void applyPreconditioned(double[] v) {
    double[] odd = workspace.get(1);
    double[] even = workspace.get(2);
    system.innerStep(v, odd);
    for (int done = 2; done < sweeps; done += 2) {
      system.innerStep(odd, even);
      system.innerStep(even, odd);
    }
    system.step(odd, even);
    system.step(even, odd);
    vectors.combine(odd, v, -0.5, even, -0.5, odd);
  }
}
