package org.latticewalk.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.latticewalk.walk.Checks.assertProven;
import static org.latticewalk.walk.Checks.assertRefusal;
import static org.latticewalk.walk.Checks.square;
import static org.latticewalk.walk.Checks.surd;
import static org.latticewalk.walk.Checks.table;

import java.util.List;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latticewalk.Diffusion;
import org.latticewalk.Lattices;
import org.latticewalk.Regime;
import org.latticewalk.internal.number.Apfloats;
import org.latticewalk.internal.number.Surd;

class DegenerateChainsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          next,weight | left,1;                                   BOUNDED
          next,weight | back,1;                                   BOUNDED
          turn1,next,weight | 0,2,1 | 2,0,1;                      BOUNDED
          next,weight | straight,1;                               BALLISTIC
          turn1,next,weight | 1,3,1 | 3,1,1;                      BALLISTIC
          turn1,next,weight | 0,0,1 | 1,*,1 | 2,*,1 | 3,*,1;      BALLISTIC
          next,weight | left,1 | right,1;                         DIFFUSIVE
          """)
  void theRegimeFollowsFromTheGraph(String rows, Regime regime) {
    assertEquals(regime, square(rows).diffusion(10).regime());
    assertEquals(regime, square(rows).withMemory(6).estimate().regime());
  }

  @Test
  void aBallisticWalkHasNoCoefficient() {
    assertRefusal(() -> square("next,weight | 0,1").diffusion(5).coefficient(), "ballistic");
  }

  @Test
  void aDriftThatCancelsByCoincidenceIsNotBallistic() {
    // Reversals come in pairs, so no cycle turns the frame; yet runs are equally long both ways.
    Walk walk =
        Walk.on(Lattices.Line.class)
            .table(table("turn1,turn2,turn3,next,weight | 1,0,0,1,1 | 0,0,1,0,1 | 0,1,0,0,1"));
    assertEquals(Regime.BOUNDED, walk.diffusion(10).regime());
    // Each of the two rails of the full chain holds no drift, though nothing in that chain forbids
    // one.
    assertEquals("3", square("next,weight | 0,3 | 2,1").withFullChain().exact().ratio().toString());
  }

  @Test
  void closedClassesThatDifferAreListedWithTheirD() {
    Walk walk =
        square("turn1,next,weight | 0,0,3 | 0,2,1 | 2,0,3 | 2,2,1 | 1,1,1 | 1,3,1 | 3,1,1 | 3,3,1");
    assertRefusal(
        () -> walk.diffusion(3),
        "2 closed classes",
        "turn 0",
        "D = 0.7500000000",
        "turn 1",
        "D = 0.2500000000");
  }

  @Test
  void closedClassesThatAgreeGiveTheirAnswerButNoSingleLaw() {
    Walk walk =
        square("turn1,next,weight | 0,0,1 | 0,2,1 | 2,0,1 | 2,2,1 | 1,1,1 | 1,3,1 | 3,1,1 | 3,3,1");
    assertEquals("1", walk.exact().ratio().toString());
    assertEquals(new Apfloat(1), walk.diffusion(50).ratio());
    assertRefusal(() -> walk.stationaryDistribution(5), "no single stationary distribution");
  }

  @Test
  void aDeadEndIsNamedOnlyIfItCanBeReached() {
    assertRefusal(
        () -> square("turn1,next,weight | 0,*,1 | 1,*,1 | 2,*,1").diffusion(5),
        "history with turn 3",
        "no way on");
    assertEquals(
        "2",
        square(
                "turn1,next,probability | *,0,1/3 | 0,1,1/3 | 0,3,1/3 | 1,1,1/3 | 1,3,1/3 | 3,1,1/3"
                    + " | 3,3,1/3")
            .exact()
            .ratio()
            .toString());
  }

  /** Too many states to eliminate whole; the padded table must keep the one-step closed form. */
  @ParameterizedTest
  @CsvSource({"0, 1e-300, 6", "0, 1e-40, 8", "1, 1e-60, 7", "2, 1e-9, 7"})
  void aLongMemoryMayBeStiffToo(int favourite, String rare, int memory) {
    Walk walk = square("next,weight | *," + rare + " | " + favourite + ",1").withMemory(memory);
    String c = "((1-%1$s)/(1+3*%1$s))".formatted(rare);
    String ratio =
        List.of("(1+c)/(1-c)", "(1-c^2)/(1+c^2)", "(1-c)/(1+c)").get(favourite).replace("c", c);
    Diffusion result = walk.diffusion(40);
    assertProven(surd(ratio), result.ratio(), result.errors().ratio(), 40);
  }

  @Test
  void theAutocorrelationIsKnownAtAnyLag() {
    Walk walk = square("next,weight | 0,5 | *,1");
    assertEquals(surd("1/2^40"), Surd.of(Apfloats.toRational(walk.autocorrelation(40, 60))));
    assertEquals(0, walk.autocorrelation(Long.MAX_VALUE, 60).signum());
    assertEquals(new Apfloat(-1), square("next,weight | left,1").autocorrelation(1002, 6));
  }
}
