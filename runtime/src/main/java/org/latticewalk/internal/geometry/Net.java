package org.latticewalk.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.latticewalk.internal.number.Surd;

/** A periodic net: every site and directed bond of one cell, and the declared symmetry. */
public final class Net {
  private final Cell cell;
  private final SpaceGroup group;
  private final List<Point> sites;
  private final Map<Point, Integer> siteIndex = new HashMap<>();
  private final int[] siteClass;
  private final List<Bond> bonds;
  private final int[] bondClass;
  private final List<Point> vectors = new ArrayList<>();
  private final Map<Point, Integer> vectorIndex = new HashMap<>();
  private final int[] vectorOf;
  private final List<Point> covectors;
  private final List<Surd> squaredLengths;
  private final int[][] outgoing;
  private final Turns turns;

  /** Takes the sites and the bonds in order, each with the index of its declared class. */
  Net(Cell cell, SpaceGroup group, Map<Point, Integer> sites, Map<Bond, Integer> bonds) {
    this.cell = cell;
    this.group = group;
    this.sites = List.copyOf(sites.keySet());
    this.sites.forEach(site -> siteIndex.put(site, siteIndex.size()));
    this.siteClass = sites.values().stream().mapToInt(Integer::intValue).toArray();
    this.bonds = List.copyOf(bonds.keySet());
    this.bondClass = bonds.values().stream().mapToInt(Integer::intValue).toArray();
    this.vectorOf = new int[bonds.size()];
    for (int bond = 0; bond < vectorOf.length; bond++) {
      Point vector = this.bonds.get(bond).vector();
      if (vectorIndex.putIfAbsent(vector, vectors.size()) == null) {
        vectors.add(vector);
      }
      vectorOf[bond] = indexOfVector(vector);
    }
    this.covectors = vectors.stream().map(cell::lowered).toList();
    this.squaredLengths =
        IntStream.range(0, vectors.size())
            .mapToObj(i -> vectors.get(i).dot(covectors.get(i)))
            .toList();
    this.outgoing = new int[sites.size()][];
    Arrays.setAll(
        outgoing,
        site ->
            IntStream.range(0, bonds.size())
                .filter(b -> this.bonds.get(b).from() == site)
                .toArray());
    this.turns = new Turns(this);
  }

  /** Builds the net, or throws a {@link DeclarationException}. */
  public static Net of(LatticeText text) {
    return RoundedDecimals.buildUnlessMisspelt(text);
  }

  public int dimension() {
    return cell.dimension();
  }

  public Cell cell() {
    return cell;
  }

  public SpaceGroup group() {
    return group;
  }

  public List<Point> sites() {
    return sites;
  }

  /** The site at this position in any cell, or -1. */
  public int indexOfSite(Point position) {
    return siteIndex.getOrDefault(position.wrapped(), -1);
  }

  public int siteClass(int site) {
    return siteClass[site];
  }

  public List<Bond> bonds() {
    return bonds;
  }

  public int bondClass(int bond) {
    return bondClass[bond];
  }

  /** The distinct displacements of the bonds, in lattice coordinates. */
  public List<Point> vectors() {
    return Collections.unmodifiableList(vectors);
  }

  /** The index of a displacement among {@link #vectors}, or -1. */
  public int indexOfVector(Point vector) {
    return vectorIndex.getOrDefault(vector, -1);
  }

  /** The index of a bond's displacement among {@link #vectors}. */
  public int vectorOf(int bond) {
    return vectorOf[bond];
  }

  /** The bonds that leave a site. The array is shared: do not change it. */
  public int[] outgoing(int site) {
    return outgoing[site];
  }

  public Turns turns() {
    return turns;
  }

  public Surd squaredLength(int bond) {
    return squaredLengths.get(vectorOf[bond]);
  }

  /** The Cartesian scalar product of two bonds. */
  public Surd dot(int first, int second) {
    return bonds.get(first).vector().dot(covectors.get(vectorOf[second]));
  }

  /** The image of every bond under one of the net's operations. */
  public int[] images(Operation operation) {
    int[] siteImage = sites.stream().mapToInt(site -> indexOfSite(operation.apply(site))).toArray();
    int[] vectorImage =
        vectors.stream().mapToInt(vector -> indexOfVector(operation.rotate(vector))).toArray();
    int[] images = new int[bonds.size()];
    for (int bond = 0; bond < images.length; bond++) {
      for (int candidate : outgoing[siteImage[bonds.get(bond).from()]]) {
        if (vectorOf[candidate] == vectorImage[vectorOf[bond]]) {
          images[bond] = candidate;
        }
      }
    }
    return images;
  }

  /**
   * Whether bonds join all sites of the cell, counting a site's copies in other cells as itself.
   */
  public boolean joinsAllSites() {
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(List.of(0));
    while (!pending.isEmpty()) {
      int site = pending.pop();
      if (!seen.get(site)) {
        seen.set(site);
        Arrays.stream(outgoing[site]).forEach(bond -> pending.push(bonds.get(bond).to()));
      }
    }
    return seen.cardinality() == sites.size();
  }
}
