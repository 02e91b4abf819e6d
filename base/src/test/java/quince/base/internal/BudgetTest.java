package quince.base.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import quince.base.LimitException;

class BudgetTest {
  private static final Budget.Stage STAGE = new Budget.Stage("growing", "leaves", "leaves");

  @Test
  void runningOutSaysWhere() {
    var budget = new Budget(0, Long.MAX_VALUE, line -> {});
    budget.workOn(() -> "the tree");
    budget.enter(STAGE);
    assertThatThrownBy(() -> budget.reached(7))
        .isInstanceOf(LimitException.class)
        .hasMessage("time limit reached while growing for the tree, at 7 leaves");
  }

  @Test
  void memoryIsLimited() {
    assertThatThrownBy(new Budget(Long.MAX_VALUE, 1, line -> {})::check)
        .hasMessageStartingWith("memory limit");
  }

  @Test
  void anInterruptReachesTheWorker() {
    var budget = Budget.unlimited();
    Thread.currentThread().interrupt();
    assertThatThrownBy(
            () ->
                budget.run(
                    () -> {
                      while (true) {
                        budget.tick();
                      }
                    }))
        .hasMessageStartingWith("cancelled");
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void peaksAreKeptAcrossStages() {
    var budget = Budget.unlimited();
    budget.enter(STAGE);
    budget.reached(9);
    budget.enter(STAGE);
    budget.reached(4);
    assertThat(budget.peaks()).isEqualTo(Map.of("leaves", 9L));
  }
}
