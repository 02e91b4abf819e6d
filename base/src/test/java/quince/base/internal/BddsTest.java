package quince.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BddsTest {
  private final Bdds bdds = new Bdds(Budget.unlimited());

  @Test
  void functionsStayCanonicalWhileTheTableGrows() {
    int[] bits = bdds.newVariables(14);
    int early = bdds.code(bits, 12345);
    int all = Bdds.FALSE;
    for (int code = 0; code < 1 << 14; code++) {
      all = bdds.or(all, bdds.code(bits, code * 7919 % (1 << 14)));
    }
    assertThat(all).isEqualTo(Bdds.TRUE);
    assertThat(bdds.code(bits, 12345)).isEqualTo(early);
  }

  @Test
  void minimalModelsAndCofactors() {
    bdds.newVariables(3);
    int f =
        bdds.branch(
            0, bdds.literal(1, true), bdds.and(bdds.literal(1, true), bdds.literal(2, true)));
    assertThat(Decompositions.minimalModels(bdds, f))
        .containsExactlyInAnyOrder(Bits.of(0, 1), Bits.of(1, 2));
    assertThat(Decompositions.cofactors(bdds, f, 1).get(bdds.literal(1, true)))
        .isEqualTo(bdds.literal(0, true));
  }
}
