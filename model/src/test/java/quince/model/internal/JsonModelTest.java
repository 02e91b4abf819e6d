package quince.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.model.internal.json.JsonModel;

class JsonModelTest {
  private static Game read(String text) {
    return JsonModel.read(new Source("m.json", text.replace('\'', '"')), Budget.unlimited()).game();
  }

  @Test
  void aMoveThatNeverAppliesGivesNoSuccessor() {
    var game =
        read(
            """
        {'states': {'s': {'moves': [{'on': {'a': 'l'}, 'to': 's'}, {'on': {'a': 'r'}, 'to': ['s', 't']}, {'to': 'u'}]},
                    't': {'next': ['t', 't']}, 'u': {'labels': ['p'], 'next': ['u']}},
         'agents': ['a'], 'actions': ['l', 'r'], 'initial': ['s']}""");
    assertThat(game.size()).isEqualTo(2);
    assertThat(game.graph().edgeCount()).isEqualTo(3);
    assertThat(game.isDeterministic()).isFalse();
    assertThat(game.labels()).isEqualTo(Map.of("p", new BitSet()));
  }

  @Test
  void jointActionsAreNotEnumerated() {
    var agents = IntStream.range(0, 60).mapToObj(i -> "'a" + i + "'").toList();
    var game =
        read(
            "{'agents': "
                + agents
                + ", 'actions': ['l', 'r'], 'initial': 's', 'states': {"
                + "'s': {'moves': [{'on': {'a0': 'l', 'a59': 'r'}, 'to': 't'}, {'to': 's'}]}, 't': {'next': 't'}}}");
    assertThat(game.graph().degree(0)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      's': {'nxet': ['s']}                          | 2:7: unknown key 'nxet'; the nearest known one is 'next'
      's': {'next': ['ss']}                         | 2:16: unknown state 'ss'; the nearest known one is 's'
      's': {'next': ['s']}, 's': {'next': ['s']}    | 2:23: duplicate state 's'
      's': {'labels': ['p']}                        | 2:1: state 's' has no successor
      's': {'next': []}                             | state 's' has no successor
      's': {'owner': 'an', 'next': ['s']}           | unknown agent 'an'; the nearest known one is 'ann'
      's': {'moves': [{'on': {'ann': 'l'}, 'to': 's'}]} | no move that matches the joint action {ann: r, bob: l}
      's': {'moves': [{'on': {'bob': 'll'}, 'to': 's'}]} | unknown action 'll'; the nearest known one is 'l'
      's': {'moves': [{'to': []}]}                  | this move has no successor
      's': {'moves': [{'to': 's'}], 'next': ['s']}  | cannot have 'next'
      's': {'next': [{}]}                           | each entry of 'next' must be a string
      's': {'next': ['s'] 'labels': []}             | 2:21: not valid JSON
      's': {'next': ['s'], 'add': 1}                | needs a 'counter'
      's': {'next': ['s']}}} {                      | more text follows
      """)
  void badStatesAreNamed(String states, String message) {
    var text =
        "{'agents': ['ann', 'bob'], 'actions': ['l', 'r'], 'initial': ['s'], 'states': {\n"
            + states
            + "}}";
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.json:")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "[]", "{", "{}", "{'states': {'s': {'next': 's'}}}", "{'initial': 'é"})
  void incompleteFilesAreRefused(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.json:1:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'counter': [{}, {}]", "'counter': {'initial': [0, 0]}"})
  void twoCountersAreUndecidable(String counters) {
    assertThatThrownBy(
            () -> read("{" + counters + ", 'initial': ['s'], 'states': {'s': {'next': ['s']}}}"))
        .isInstanceOfSatisfying(
            InputException.class, refusal -> assertThat(refusal.isUndecidable()).isTrue());
  }

  @Test
  void anOrderWithACycleIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    "{'agents': ['a'], 'initial': ['s'], 'states': {'s': {'labels': ['p'], 'next': ['s']}}, 'preferences': {'a': {"
                        + "'classes': {'best': 'F p', 'other': 'G !p'}, 'order': [['other', 'best'], ['best', 'other']]}}}"))
        .hasMessageContaining("better than itself");
  }
}
