package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import quince.check.internal.question.Options;
import quince.logic.Semantics;

/** Where histories show actions, each joint action has successors of its own. */
class CountedActionsTest {
  @Test
  void countingSeesActionsAndSoIsRefusedWithoutMemory() {
    var model =
        Planned.load(
            "{'agents': ['a'], 'actions': ['l', 'r'], 'initial': ['s'], 'states': {'s': {'moves': [{'to': 's'}]}}}");
    var actions = Semantics.CLASSICAL.with(Semantics.Histories.ACTIONS);
    var memoryless = Options.DEFAULT.with(actions.withMemory(1));
    assertThat(Planned.holds(model, "E>=2 X true")).isFalse();
    assertThat(Planned.holds(model, "E>=2 X true", Options.DEFAULT.with(actions))).isTrue();
    assertThat(Planned.holds(model, "exists z. EX z & EX !z", memoryless)).isFalse();
    assertThat(Planned.check(model, "E>=2 X true", memoryless).reason())
        .contains("--histories actions");
  }
}
