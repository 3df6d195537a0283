package org.latticewalk.internal.chain;

import org.latticewalk.Steps;
import org.latticewalk.internal.geometry.Net;

/**
 * The {@link Steps} of a path of real bonds. It notes which frame-dependent quantities were read: a
 * rule that read none cannot break the symmetry, and needs no check.
 */
public final class PathSteps implements Steps {
  private static final int UNKNOWN = -1;

  private final StepTables tables;
  private final Net net;
  private final int[] bonds;
  private final int[] turns;
  private boolean readDirection;
  private boolean readChirality;

  PathSteps(StepTables tables, int count) {
    this.tables = tables;
    this.net = tables.net();
    this.bonds = new int[count];
    this.turns = new int[count + 1];
  }

  /** Makes step i the net's bond of this index. */
  public void set(int i, int bond) {
    bonds[i] = bond;
    turns[i] = UNKNOWN;
    turns[i + 1] = UNKNOWN;
  }

  /** The index of step i among the net's bonds. */
  public int bondAt(int i) {
    return bonds[i];
  }

  public int[] bonds() {
    return bonds.clone();
  }

  void forgetReads() {
    readDirection = false;
    readChirality = false;
  }

  boolean readDirection() {
    return readDirection;
  }

  boolean readChirality() {
    return readChirality;
  }

  @Override
  public int count() {
    return bonds.length;
  }

  @Override
  public int turn(int i) {
    check("turn", i, 1, bonds.length - 1);
    readChirality = true;
    if (turns[i] == UNKNOWN) {
      turns[i] = net.turns().number(bonds[i - 1], bonds[i]);
    }
    return turns[i];
  }

  @Override
  public double dot(int i, int j) {
    return tables.dot(step("dot", i), step("dot", j));
  }

  @Override
  public double[] vector(int i) {
    readDirection = true;
    return tables.cartesian(step("vector", i));
  }

  @Override
  public boolean revisits() {
    int end = net.bonds().get(bonds[bonds.length - 1]).to();
    long hash = 0;
    for (int i = bonds.length - 1; i >= 0; i--) {
      hash += tables.offsetHash(bonds[i]);
      if (hash == 0 && net.bonds().get(bonds[i]).from() == end && endsInCellOf(i)) {
        return true;
      }
    }
    return false;
  }

  private boolean endsInCellOf(int first) {
    for (int axis = 0; axis < net.dimension(); axis++) {
      long cells = 0;
      for (int i = first; i < bonds.length; i++) {
        cells += tables.cellOffset(bonds[i], axis);
      }
      if (cells != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int handedness(int i, int j, int k) {
    if (net.dimension() != 3) {
      throw new UnsupportedOperationException(
          "handedness needs three dimensions; in the plane, turn(i) tells left from right");
    }
    readChirality = true;
    return tables.handedness(step("handedness", i), step("handedness", j), step("handedness", k));
  }

  @Override
  public int site(int i) {
    check("site", i, 0, bonds.length);
    return net.siteClass(
        i < bonds.length ? net.bonds().get(bonds[i]).from() : net.bonds().get(bonds[i - 1]).to());
  }

  @Override
  public int bond(int i) {
    return net.bondClass(step("bond", i));
  }

  private int step(String method, int i) {
    check(method, i, 0, bonds.length - 1);
    return bonds[i];
  }

  private void check(String method, int index, int least, int greatest) {
    if (index < least || index > greatest) {
      throw outOfRange(method, index, least, greatest);
    }
  }

  private IndexOutOfBoundsException outOfRange(String method, int index, int least, int greatest) {
    return new IndexOutOfBoundsException(
        method
            + " was given "
            + index
            + ", but at memory "
            + (bonds.length - 1)
            + " it takes "
            + (greatest < least ? "nothing" : least + " to " + greatest));
  }
}
