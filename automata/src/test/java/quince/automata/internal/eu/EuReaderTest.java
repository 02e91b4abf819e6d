package quince.automata.internal.eu;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.InputException;

class EuReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      quoteCharacter = '`',
      textBlock =
          """
      state q priority 0 = <qq;>;                     / unknown state 'qq'; the nearest known one is 'q'
      state q priority 0 = [b];                       / unknown proposition 'b'
      state q priority 0 = q;                         / a transition is made of pairs
      state q priority 0 = <!q;>;                     / an entry of a pair is made of states
      state q priority 0 = true; state q priority 1 = true; / duplicate state 'q'
      state q priority 0 = <99999*q;>;                / at most 10000
      state q = true;                                 / expected 'priority'
      """)
  void malformedFilesGetAPlaceAndACause(String states, String message) {
    assertThatThrownBy(() -> new Texts().automaton(states))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLaterVersionIsRefusedBeforeItsSyntax() {
    assertThatThrownBy(() -> new Texts().read("eu-automaton 2 new syntax"))
        .hasMessageContaining("only version 1");
  }
}
