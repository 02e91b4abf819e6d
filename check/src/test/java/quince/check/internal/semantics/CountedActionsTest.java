package quince.check.internal.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;

/** Where histories show actions, each joint action has successors of its own. */
class CountedActionsTest {
  @Test
  void countingSeesActionsAndSoIsRefusedWithoutMemory() {
    var model =
        Models.load(
            "{'agents': ['a'], 'actions': ['l', 'r'], 'initial': ['s'], 'states': {'s': {'moves': [{'to': 's'}]}}}");
    var actions = Semantics.CLASSICAL.with(Semantics.Histories.ACTIONS);
    var memoryless = Options.DEFAULT.with(actions.withMemory(1));
    assertThat(Checks.holds(model, "E>=2 X true")).isFalse();
    assertThat(Checks.holds(model, "E>=2 X true", Options.DEFAULT.with(actions))).isTrue();
    assertThat(Checks.holds(model, "exists z. EX z & EX !z", memoryless)).isFalse();
    assertThat(Checks.refusal(model, "E>=2 X true", memoryless)).contains("--histories actions");
  }
}
