package quince.automata.internal.word;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.InputException;
import quince.base.internal.Bdds;
import quince.base.internal.Budget;
import quince.base.internal.Source;

class HoaReaderTest {
  private final Bdds bdds = new Bdds(Budget.unlimited());
  private final Map<String, Integer> letters =
      Map.of(
          "a", bdds.literal(bdds.newVariable(), true), "b", bdds.literal(bdds.newVariable(), true));

  private WordAutomaton read(String text) {
    return HoaReader.read(
        new Source("h", "HOA: v1 AP: 2 \"a\" \"b\" " + text + " --END--"), letters::get, bdds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Start: 7 Acceptance: 2 Inf(0) & Fin(1) --BODY-- State: 7 7 {1} 7 {0 1} 7 7 {0}",
        "Start: 0 Acceptance: 2 Fin(!1) & Inf(0) Alias: @x 0 & 1 note: 1 /* a /* b */ */ --BODY-- State: 0 \"s\" [@x] 0 {0 1} [1 & !@x] 0 {1} [!1] 0",
        "Start: 0 Start: 1 Acceptance: 1 Inf(0) --BODY-- State: [t] 0 0 1 2 State: [1] 1 1 2 State: [0 & 1] 2 {0} 1 2",
        "Start: 0 & 2 Acceptance: 1 Fin(0) --BODY-- State: 0 [0] 0 [!0] 0 & 1 State: 1 {0} [!0] 1 [0] 3 State: 2 [1] 2 [!1] 2 {0} State: 3 [t] 3"
      })
  void everyFormOfOneLanguageIsReadAlike(String text) {
    var oftenAFinallyB =
        read(
            "Start: 0 Acceptance: 3 Fin(0) & Inf(1) --BODY-- State: 0 [!1] 0 {0} [1 & 0] 0 {1} [1 & !0] 0");
    var oftenA = read("Start: 0 Acceptance: 1 Inf(0) --BODY-- State: 0 [0] 0 {0} [!0] 0");
    assertThat(Combination.equivalent(read(text), oftenAFinallyB, bdds)).isTrue();
    assertThat(Combination.equivalent(read(text), oftenA, bdds)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      Start: 0 --BODY--                                       ; no 'Acceptance:'
      Start: 0 Acceptance: 1 Inf(1) --BODY--                  ; there is no mark 1
      Start: 0 Acceptance: 0 t --BODY-- State: 0 [2] 0        ; there is no proposition 2
      Start: 0 Acceptance: 0 t --BODY-- State: 0 0 0          ; one for each letter
      Start: 0 Acceptance: 0 t Other: 1 --BODY--              ; unknown header 'Other:'
      Start: 0 Acceptance: 0 t --BODY-- State: 0 State: 0     ; duplicate state 0
      Start: 0 Acceptance: 0 t --BODY-- --ABORT--             ; syntax error
      """)
  void faultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
