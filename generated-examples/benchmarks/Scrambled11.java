import org.latticewalk.*;

/** A rule without any structure to exploit, on 4.2 million states. */
@PersistentWalk(lattice = Lattices.Square.class, memory = 11)
interface Scrambled11 {
  @Weight
  static long weight(Steps steps) {
    long hash = 17;
    for (int i = 1; i < steps.count(); i++) {
      hash = (hash * 31 + steps.turn(i) + 1) * 48271 % Integer.MAX_VALUE;
    }
    boolean straight = steps.turn(steps.count() - 1) == 0;
    return 1 + hash % 199 + (straight ? 150 : 0);
  }
}
