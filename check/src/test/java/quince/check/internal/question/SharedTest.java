package quince.check.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.LimitException;
import quince.base.LimitException.Limit;
import quince.base.Warning;
import quince.base.internal.Budget;

class SharedTest {
  private static final long HOUR = 3_600_000_000_000L;

  private final Shared<String> shared = new Shared<>();
  private int tries;

  private String get(long nanos, long bytes, Limit failure) {
    var budget = new Budget(nanos, bytes, line -> {});
    return shared.get(
        budget,
        warning -> {},
        warnings -> {
          tries++;
          throw budget.exceeded(failure);
        });
  }

  @Test
  void eachUserGetsTheWarningsOfWorkThatIsDoneOnce() {
    var warning = new Warning(Warning.Kind.DEADLOCK, "stuck");
    var heard = new ArrayList<Warning>();
    for (int user = 0; user < 2; user++) {
      assertThat(
              shared.get(
                  Budget.unlimited(),
                  heard::add,
                  warnings -> {
                    warnings.accept(warning);
                    return "try " + ++tries;
                  }))
          .isEqualTo("try 1");
    }
    assertThat(heard).containsExactly(warning, warning);
  }

  @ParameterizedTest
  @CsvSource({
    "TIME, 1, 1, 1",
    "TIME, 2, 1, 2",
    "MEMORY, 2, 1, 1",
    "MEMORY, 1, 2, 2",
    "STEPS, 1, 1, 2",
    "CANCELLED, 1, 1, 2"
  })
  void workThatRanOutIsSkippedOnlyUnderLimitsThatAreNoWider(
      Limit failure, int hours, int megabytes, int expected) {
    assertThatThrownBy(() -> get(HOUR, 1 << 20, failure)).isInstanceOf(LimitException.class);
    assertThatThrownBy(() -> get(hours * HOUR, megabytes << 20, failure))
        .isInstanceOf(LimitException.class);
    assertThat(tries).isEqualTo(expected);
  }
}
