package quince.check.internal.question;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import quince.base.internal.Budget;
import quince.check.fixtures.Models;

class SpareStatesTest {
  @Test
  void listedStatesAreSpareOnceAnEncodingHasRunOutBesideThem() {
    var model =
        Models.modules(
            "module a controls p init :: true ~> p' := false; update :: true ~> p' := !p;");
    var budget = Budget.unlimited();
    try (var access = new ModelAccess(model, Options.DEFAULT)) {
      access.explore(budget);
      assertThat(model.holdsSpareStates()).isFalse();
      assertThat(budget.within(1, () -> access.onBdds(budget, setting -> true))).isEmpty();
    }
    assertThat(model.holdsSpareStates()).isTrue();
  }
}
