package quince.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SatTest {
  private static final int HOLES = 6;

  private final Sat sat = new Sat(Budget.unlimited());

  /**
   * A literal that puts one pigeon too many into the holes, which takes many conflicts to refute.
   */
  private int crowded() {
    int crowded = sat.newVariable();
    int[][] holes =
        IntStream.rangeClosed(0, HOLES).mapToObj(pigeon -> sat.oneOf(HOLES)).toArray(int[][]::new);
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
      for (int other = 0; other < pigeon; other++) {
        for (int hole = 0; hole < HOLES; hole++) {
          sat.add(-crowded, -holes[pigeon][hole], -holes[other][hole]);
        }
      }
    }
    return crowded;
  }

  @Test
  void aLimitThatWasReachedDoesNotStopTheNextSearch() {
    int crowded = crowded();
    assertThat(sat.solveWithin(3, crowded)).isEmpty();
    assertThat(sat.solve(crowded)).isFalse();
  }

  @Test
  void eachSearchHasJustItsOwnLimit() {
    int crowded = crowded();
    assertThat(sat.solveWithin(3, -crowded)).contains(true);
    assertThat(sat.solveWithin(1_000_000, crowded)).contains(false);
    assertThat(sat.solveWithin(3, crowded())).isEmpty();
  }
}
