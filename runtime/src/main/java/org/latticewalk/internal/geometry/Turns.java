package org.latticewalk.internal.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.latticewalk.LatticewalkException;
import org.latticewalk.internal.number.Surd;
import org.latticewalk.internal.support.Lazy;
import org.latticewalk.internal.support.Words;

/** Orders and numbers the bonds that can follow each bond, as {@link Steps#turn} defines it. */
public final class Turns {
  /**
   * A turn's exact geometry: its side (1 left, -1 right, else 0), sign(cos)·cos², and the new
   * step's squared length.
   */
  private record Angle(int side, Surd signedSquaredCosine, Surd squaredLength) {
    boolean isStraight() {
      return signedSquaredCosine.equals(Surd.ONE);
    }

    /** Whether the anticlockwise angle lies in [0, π). */
    boolean inFirstHalf() {
      return side > 0 || isStraight();
    }
  }

  private static final class Fan {
    final int[] bonds;
    final int[] numbers;
    final List<Angle> angles;

    Fan(int[] bonds, int[] numbers, List<Angle> angles) {
      this.bonds = bonds;
      this.numbers = numbers;
      this.angles = angles;
    }
  }

  private final Net net;
  private final AtomicReferenceArray<Fan> fans;
  private final Lazy<Boolean> numbered = new Lazy<>();

  Turns(Net net) {
    this.net = net;
    this.fans = new AtomicReferenceArray<>(net.bonds().size());
  }

  /** The bonds that can follow this one, by rising turn. The array is shared: do not change it. */
  public int[] following(int bond) {
    return fan(bond).bonds;
  }

  /** The turn into the bond at this position of {@link #following}. */
  public int numberAt(int bond, int position) {
    return fan(bond).numbers[position];
  }

  /** The turn from one bond into a bond that follows it. */
  public int number(int bond, int next) {
    Fan fan = fan(bond);
    int position = 0;
    while (fan.bonds[position] != next) {
      position++;
    }
    return fan.numbers[position];
  }

  /**
   * Whether a turn number means one and the same step after every bond, so that tables may use it.
   */
  public boolean areNumbered() {
    return numbered.get(this::allFansAlike);
  }

  /** The angle in degrees; in the plane it is negative for a right turn. */
  public double degrees(int bond, int position) {
    Angle angle = fan(bond).angles.get(position);
    double squared = angle.signedSquaredCosine().doubleValue();
    double degrees =
        Math.toDegrees(Math.acos(Math.copySign(Math.sqrt(Math.abs(squared)), squared)));
    return angle.side() < 0 ? -degrees : degrees;
  }

  /**
   * For numbered turns, the names of each, the usual one first. Names that fit two turns are left
   * out.
   */
  public List<List<String>> names() {
    List<List<String>> names =
        IntStream.range(0, following(0).length).mapToObj(this::fittingNames).toList();
    List<String> all = names.stream().flatMap(List::stream).toList();
    return names.stream()
        .map(
            fitting ->
                fitting.stream().filter(name -> Collections.frequency(all, name) == 1).toList())
        .toList();
  }

  /** Reads a numbered turn, given by its number or by a name. */
  public int parse(String text) {
    List<List<String>> names = names();
    String word =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_'-]+(?=\\p{L})|(?<=\\p{L})[\\s_-]+|'", "")
            .replaceFirst("^\\+?0*(\\d+?)(?:\\.0*)?$", "$1");
    for (int turn = 0; turn < names.size(); turn++) {
      if (word.equals(String.valueOf(turn))
          || names.get(turn).stream().anyMatch(name -> name.replace("-", "").equals(word))) {
        return turn;
      }
    }
    throw new LatticewalkException(
        Words.quote(text)
            + " is no turn of this lattice; its turns are "
            + IntStream.range(0, names.size())
                .mapToObj(
                    turn ->
                        turn
                            + names.get(turn).stream()
                                .findFirst()
                                .map(name -> " (" + name + ")")
                                .orElse(""))
                .collect(Collectors.joining(", ")));
  }

  private List<String> fittingNames(int turn) {
    Angle angle = fan(0).angles.get(turn);
    if (angle.side() == 0) {
      return angle.isStraight()
          ? List.of("straight", "on", "forward", "forwards", "ahead", "f")
          : List.of("back", "backward", "backwards", "reverse", "u-turn", "b");
    }
    String side = angle.side() > 0 ? "left" : "right";
    boolean ahead = angle.signedSquaredCosine().signum() > 0;
    return List.of(
        side,
        (ahead ? "forward-" : "back-") + side,
        (ahead ? "soft-" : "sharp-") + side,
        side + Math.round(Math.abs(degrees(0, turn))),
        side.substring(0, 1));
  }

  private boolean allFansAlike() {
    return net.dimension() <= 2
        && IntStream.range(0, fans.length())
            .allMatch(bond -> fan(bond).angles.equals(fan(0).angles));
  }

  private Fan fan(int bond) {
    Fan fan = fans.get(bond);
    if (fan == null) {
      fan = sortedFan(bond);
      fans.set(bond, fan);
    }
    return fan;
  }

  private Fan sortedFan(int bond) {
    List<Map.Entry<Integer, Angle>> turns = new ArrayList<>();
    for (int next : net.outgoing(net.bonds().get(bond).to())) {
      turns.add(Map.entry(next, angle(bond, next)));
    }
    turns.sort(
        Map.Entry.comparingByValue(
            order(turns.stream().anyMatch(turn -> turn.getValue().isStraight()))));
    List<Angle> angles = turns.stream().map(Map.Entry::getValue).toList();
    int[] numbers = new int[angles.size()];
    for (int i = 1; i < numbers.length; i++) {
      numbers[i] = numbers[i - 1] + (angles.get(i).equals(angles.get(i - 1)) ? 0 : 1);
    }
    return new Fan(turns.stream().mapToInt(Map.Entry::getKey).toArray(), numbers, angles);
  }

  private Comparator<Angle> order(boolean fromStraight) {
    Comparator<Angle> byAngle =
        net.dimension() == 2
            ? Comparator.comparing((Angle angle) -> angle.inFirstHalf() != fromStraight)
                .thenComparing(
                    angle ->
                        angle.inFirstHalf()
                            ? angle.signedSquaredCosine().negate()
                            : angle.signedSquaredCosine())
            : Comparator.comparing((Angle angle) -> angle.signedSquaredCosine().negate());
    return byAngle.thenComparing(Angle::squaredLength);
  }

  private Angle angle(int bond, int next) {
    Point u = net.bonds().get(bond).vector();
    Point v = net.bonds().get(next).vector();
    Surd dot = net.dot(bond, next);
    Surd squaredLength = net.squaredLength(next);
    Surd squaredCosine = dot.multiply(dot).divide(net.squaredLength(bond).multiply(squaredLength));
    int side = net.dimension() == 2 ? net.cell().handedness(List.of(u, v)) : 0;
    return new Angle(
        side, dot.signum() < 0 ? squaredCosine.negate() : squaredCosine, squaredLength);
  }
}
