package org.latticewalk.examples.lorentz;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * A point that moves at unit speed among discs of unit radius on a triangular lattice. Three discs
 * enclose a trap, and the traps form a honeycomb. The program prints the time and the trap's centre
 * at each hop, for {@code latticewalk fit}. It uses only arithmetic and square roots, so a seed
 * gives the same chaotic orbit on every machine.
 */
public final class LorentzGas {
  private static final double ROOT_3 = Math.sqrt(3);

  /** Beyond this gap a particle can fly for ever, and D is infinite. */
  private static final double WIDEST_GAP = 4 / ROOT_3 - 2;

  /** From the centre of a trap through its exits. A disc lies opposite each. */
  private static final double[][] EXITS = {{0, 1}, {ROOT_3 / 2, -0.5}, {-ROOT_3 / 2, -0.5}};

  /** The distance from a trap's centre to its neighbours' and to its discs'. */
  private final double bond;

  private final long[] crossings = new long[EXITS.length];

  /** Neighbouring traps point opposite ways. */
  private int side = 1;

  // Relative to the centre of the trap, so that precision does not fall with distance.
  private double x;
  private double y;
  private double vx;
  private double vy;
  private double time;

  private LorentzGas(double gap, long seed) {
    bond = (2 + gap) / ROOT_3;
    double angle = 2 * Math.PI * new Random(seed).nextDouble();
    vx = StrictMath.cos(angle);
    vy = StrictMath.sin(angle);
  }

  /** Takes the gap between neighbouring discs, the number of hops and a seed. */
  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, false, StandardCharsets.UTF_8);
    try {
      if (arguments.length != 3) {
        throw new IllegalArgumentException("three arguments are needed");
      }
      write(
          Double.parseDouble(arguments[0]),
          Long.parseLong(arguments[1]),
          Long.parseLong(arguments[2]),
          out);
      out.flush();
    } catch (IllegalArgumentException fault) {
      System.err.println(fault.getMessage() + "; give GAP HOPS SEED, such as 0.2 1000000 1");
      System.exit(2);
    }
  }

  static void write(double gap, long hops, long seed, PrintWriter out) {
    if (!(gap > 0 && gap < WIDEST_GAP)) {
      throw new IllegalArgumentException(
          "the horizon is finite only for gaps between 0 and 0.3094");
    }
    LorentzGas gas = new LorentzGas(gap, seed);
    out.println("time,x,y");
    for (long n = 0; n <= hops; n++) {
      out.println(decimal(gas.time) + "," + decimal(gas.centre(0)) + "," + decimal(gas.centre(1)));
      gas.hop();
    }
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e4), 4).toPlainString();
  }

  private double centre(int axis) {
    double sum = 0;
    for (int i = 0; i < EXITS.length; i++) {
      sum += (double) crossings[i] * EXITS[i][axis];
    }
    return bond * sum;
  }

  /** Flies from disc to disc until the particle leaves its trap. */
  private void hop() {
    while (true) {
      int exit = soonest(this::timeToExit);
      int disc = soonest(this::timeToDisc);
      if (timeToExit(exit) < timeToDisc(disc)) {
        fly(timeToExit(exit));
        x -= side * bond * EXITS[exit][0];
        y -= side * bond * EXITS[exit][1];
        crossings[exit] += side;
        side = -side;
        return;
      }
      fly(timeToDisc(disc));
      reflect(disc);
    }
  }

  private static int soonest(IntToDoubleFunction timeTo) {
    int sooner = timeTo.applyAsDouble(0) <= timeTo.applyAsDouble(1) ? 0 : 1;
    return timeTo.applyAsDouble(sooner) <= timeTo.applyAsDouble(2) ? sooner : 2;
  }

  private double timeToExit(int exit) {
    double speed = side * (vx * EXITS[exit][0] + vy * EXITS[exit][1]);
    double distance = bond / 2 - side * (x * EXITS[exit][0] + y * EXITS[exit][1]);
    return speed > 0 ? distance / speed : Double.POSITIVE_INFINITY;
  }

  private double timeToDisc(int disc) {
    double dx = x + side * bond * EXITS[disc][0];
    double dy = y + side * bond * EXITS[disc][1];
    double approach = -(dx * vx + dy * vy);
    double discriminant = approach * approach - (dx * dx + dy * dy - 1);
    return approach > 0 && discriminant > 0
        ? approach - Math.sqrt(discriminant)
        : Double.POSITIVE_INFINITY;
  }

  private void fly(double duration) {
    x += vx * duration;
    y += vy * duration;
    time += duration;
  }

  private void reflect(int disc) {
    double nx = x + side * bond * EXITS[disc][0];
    double ny = y + side * bond * EXITS[disc][1];
    double push = 2 * (vx * nx + vy * ny) / (nx * nx + ny * ny);
    vx -= push * nx;
    vy -= push * ny;
    // Left alone, rounding would change the speed over millions of collisions.
    double speed = Math.sqrt(vx * vx + vy * vy);
    vx /= speed;
    vy /= speed;
  }
}
