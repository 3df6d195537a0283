package org.latticewalk.internal.chain;

import org.apfloat.Apfloat;
import org.apfloat.Apint;
import org.latticewalk.spi.Kernel;

/**
 * The recursion for any layout: for lattices chosen at run time, parts of chains, and very wide
 * fans.
 */
public final class GenericKernel implements Kernel {
  private final Layout layout;

  public GenericKernel(Layout layout) {
    this.layout = layout;
  }

  @Override
  public long fingerprint() {
    return layout.graph().fingerprint(layout.depth() + 1);
  }

  @Override
  public int items() {
    return layout.size();
  }

  @Override
  public void sweep(double[] p, double[] x, double[] y, int from, int to) {
    int d = layout.graph().dimension();
    for (int s = from; s < to; s++) {
      int[][] terms = layout.fan(s).terms(true);
      int row = layout.firstTransition(s);
      int next = layout.firstSuccessor(s) * d;
      for (int a = 0; a < d; a++) {
        int[] term = terms[a];
        double sum = 0;
        for (int t = 0; t < term.length; t += 3) {
          sum += p[row + term[t]] * (term[t + 2] * x[next + term[t + 1]]);
        }
        y[s * d + a] = sum;
      }
    }
  }

  @Override
  public void sweep(Apfloat[] p, Apfloat[] x, Apfloat[] y, int from, int to) {
    int d = layout.graph().dimension();
    for (int s = from; s < to; s++) {
      int row = layout.firstTransition(s);
      int next = layout.firstSuccessor(s) * d;
      for (int a = 0; a < d; a++) {
        int[] term = layout.fan(s).terms(true)[a];
        Apfloat sum = Apfloat.ZERO;
        for (int t = 0; t < term.length; t += 3) {
          Apfloat product = p[row + term[t]].multiply(x[next + term[t + 1]]);
          sum =
              switch (term[t + 2]) {
                case 1 -> sum.add(product);
                case -1 -> sum.subtract(product);
                default -> sum.add(product.multiply(new Apint(term[t + 2], product.radix())));
              };
        }
        y[s * d + a] = sum;
      }
    }
  }

  @Override
  public void average(double[] p, double[] x, double[] y, int from, int to) {
    for (int s = from; s < to; s++) {
      Fan fan = layout.fan(s);
      int row = layout.firstTransition(s);
      int next = layout.firstSuccessor(s);
      double sum = 0;
      for (int j = 0; j < fan.degree(); j++) {
        sum += p[row + j] * x[next + fan.offset(j)];
      }
      y[s] = sum;
    }
  }
}
