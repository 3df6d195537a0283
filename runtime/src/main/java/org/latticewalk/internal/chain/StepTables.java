package org.latticewalk.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.latticewalk.internal.geometry.Bond;
import org.latticewalk.internal.geometry.Net;
import org.latticewalk.internal.geometry.Point;

/** A net's exact geometry as the doubles and integers that rules read. */
final class StepTables {
  private final Net net;
  private final double[][] cartesian;
  private final long[][] cellOffsets;
  private final long[] offsetHashes;
  private final AtomicReferenceArray<double[]> dots;
  private final AtomicReferenceArray<byte[]> tripleSigns;

  StepTables(Net net) {
    this.net = net;
    int vectors = net.vectors().size();
    this.cartesian =
        net.vectors().stream()
            .map(vector -> net.cell().toCartesian(vector).toDoubles())
            .toArray(double[][]::new);
    this.cellOffsets = net.bonds().stream().map(this::cellOffset).toArray(long[][]::new);
    this.offsetHashes =
        Arrays.stream(cellOffsets)
            .mapToLong(
                offset ->
                    Arrays.stream(offset).reduce(0, (hash, n) -> hash * 0x9E3779B97F4A7C15L + n))
            .toArray();
    this.dots = new AtomicReferenceArray<>(vectors);
    this.tripleSigns = new AtomicReferenceArray<>(net.dimension() == 3 ? vectors * vectors : 0);
  }

  private long[] cellOffset(Bond bond) {
    Point cells =
        net.sites().get(bond.from()).add(bond.vector()).subtract(net.sites().get(bond.to()));
    return cells.coordinates().stream().mapToLong(n -> n.floor().longValueExact()).toArray();
  }

  Net net() {
    return net;
  }

  double[] cartesian(int bond) {
    return cartesian[net.vectorOf(bond)].clone();
  }

  /** How many cells the bond crosses along an axis. */
  long cellOffset(int bond, int axis) {
    return cellOffsets[bond][axis];
  }

  /** Linear in the cell offset, so the hashes around a closed path sum to 0. */
  long offsetHash(int bond) {
    return offsetHashes[bond];
  }

  double dot(int first, int second) {
    double[] row = dots.get(net.vectorOf(first));
    if (row == null) {
      Point lowered = net.cell().lowered(net.bonds().get(first).vector());
      row = net.vectors().stream().mapToDouble(v -> lowered.dot(v).doubleValue()).toArray();
      dots.set(net.vectorOf(first), row);
    }
    return row[net.vectorOf(second)];
  }

  int handedness(int first, int second, int third) {
    int pair = net.vectorOf(first) * cartesian.length + net.vectorOf(second);
    byte[] row = tripleSigns.get(pair);
    if (row == null) {
      row = new byte[cartesian.length];
      for (int w = 0; w < row.length; w++) {
        row[w] =
            (byte)
                net.cell()
                    .handedness(
                        List.of(
                            net.bonds().get(first).vector(),
                            net.bonds().get(second).vector(),
                            net.vectors().get(w)));
      }
      tripleSigns.set(pair, row);
    }
    return row[net.vectorOf(third)];
  }
}
