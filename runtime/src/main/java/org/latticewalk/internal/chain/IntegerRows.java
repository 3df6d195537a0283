package org.latticewalk.internal.chain;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.latticewalk.internal.number.Log2;
import org.latticewalk.internal.number.Rational;
import org.latticewalk.internal.support.Limits;
import org.latticewalk.internal.support.Parallel;
import org.latticewalk.internal.support.Words;

/**
 * Each state's weights scaled to integers w with sum q, so that its probabilities are exactly w/q.
 */
public final class IntegerRows {
  private static final int MEMO_SLOTS = 1 << 10;

  private final Layout layout;
  private final int @Nullable [] narrow;
  private final BigInteger[] wide;
  private final BigInteger[] wideSums;
  private final int sumBits;

  private IntegerRows(Layout layout, int[] narrow) {
    this.layout = layout;
    this.narrow = narrow;
    this.wide = new BigInteger[0];
    this.wideSums = wide;
    double greatest =
        Parallel.max(
            layout.size(),
            (from, to) -> {
              long most = 0;
              for (int s = from; s < to; s++) {
                most = Math.max(most, narrowSum(layout, narrow, s));
              }
              return (double) most;
            });
    this.sumBits = Math.getExponent(greatest) + 1;
  }

  private IntegerRows(Layout layout, BigInteger[] wide) {
    this.layout = layout;
    this.narrow = null;
    // Beside the weights, each component of a residual is then an object too.
    double perState =
        (layout.graph().dimension() + 2) * (100 + wide[0].bitLength() / 8.0)
            + 64.0 * layout.graph().dimension();
    Limits.checkHeap(
        16.0 * wide.length + perState * layout.size(),
        "a chain of " + Words.count(layout.size()) + " reduced states with long weights");
    this.wide = wide;
    this.wideSums = new BigInteger[layout.size()];
    this.sumBits =
        (int)
            Parallel.max(
                layout.size(),
                (from, to) -> {
                  int most = 0;
                  for (int s = from; s < to; s++) {
                    BigInteger sum = BigInteger.ZERO;
                    for (int e = layout.firstTransition(s);
                        e < layout.firstTransition(s + 1);
                        e++) {
                      sum = sum.add(wide[e]);
                    }
                    wideSums[s] = sum;
                    most = Math.max(most, sum.bitLength());
                  }
                  return most;
                });
  }

  public static IntegerRows of(Layout layout, BigInteger[] weights) {
    return Arrays.stream(weights).allMatch(weight -> weight.bitLength() < Integer.SIZE)
        ? new IntegerRows(layout, Arrays.stream(weights).mapToInt(BigInteger::intValue).toArray())
        : new IntegerRows(layout, weights);
  }

  public static IntegerRows of(Layout layout, Weights weights) {
    if (weights.areSmallIntegers()) {
      return new IntegerRows(layout, weights.codes());
    }
    BigInteger[] scaled = new BigInteger[layout.transitions()];
    Parallel.forEach(layout.size(), (from, to) -> scale(layout, weights, scaled, from, to));
    return of(layout, scaled);
  }

  /** Rules repeat a few rows many times, so a row that was seen lately is copied. */
  private static void scale(Layout layout, Weights weights, BigInteger[] scaled, int from, int to) {
    int[] codes = weights.codes();
    int[] seen = new int[MEMO_SLOTS];
    Arrays.fill(seen, from);
    for (int s = from; s < to; s++) {
      int first = layout.firstTransition(s);
      int end = layout.firstTransition(s + 1);
      int hash = 0;
      for (int e = first; e < end; e++) {
        hash = (hash + codes[e]) * 0x9E3779B1;
      }
      int slot = (hash >>> 16) % MEMO_SLOTS;
      int earlier = layout.firstTransition(seen[slot]);
      if (earlier < first
          && Arrays.equals(
              codes, first, end, codes, earlier, layout.firstTransition(seen[slot] + 1))) {
        System.arraycopy(scaled, earlier, scaled, first, end - first);
        continue;
      }
      seen[slot] = s;
      List<Rational> row = IntStream.range(first, end).mapToObj(weights::get).toList();
      BigInteger denominator = Rational.commonDenominator(row);
      BigInteger shared =
          row.stream().map(Rational::numerator).reduce(BigInteger.ZERO, BigInteger::gcd);
      for (int e = first; e < end; e++) {
        scaled[e] = row.get(e - first).scaledBy(denominator).divide(shared);
      }
    }
  }

  /** The weights if all fit in ints. The array is shared: do not change it. */
  public int @Nullable [] narrow() {
    return narrow;
  }

  public static long narrowSum(Layout layout, int[] narrow, int state) {
    long sum = 0;
    for (int e = layout.firstTransition(state), end = layout.firstTransition(state + 1);
        e < end;
        e++) {
      sum += narrow[e];
    }
    return sum;
  }

  public BigInteger weight(int transition) {
    return narrow != null ? BigInteger.valueOf(narrow[transition]) : wide[transition];
  }

  public boolean isPositive(int transition) {
    return narrow != null ? narrow[transition] != 0 : wide[transition].signum() != 0;
  }

  public BigInteger sum(int state) {
    return narrow != null ? BigInteger.valueOf(narrowSum(layout, narrow, state)) : wideSums[state];
  }

  /** Every sum is below 2 to this power. */
  public int sumBits() {
    return sumBits;
  }

  /** Every probability within 4 ulp, or 0 where it is too small for a double. */
  public double[] probabilities() {
    double[] p = new double[layout.transitions()];
    int[] ints = narrow;
    Parallel.forEach(
        layout.size(),
        (from, to) -> {
          for (int s = from; s < to; s++) {
            double sum = ints == null ? 0 : (double) narrowSum(layout, ints, s);
            for (int e = layout.firstTransition(s), end = layout.firstTransition(s + 1);
                e < end;
                e++) {
              double value = ints == null ? Log2.quotient(wide[e], wideSums[s], 0) : ints[e] / sum;
              p[e] = value < Double.MIN_NORMAL ? 0 : value;
            }
          }
        });
    return p;
  }
}
