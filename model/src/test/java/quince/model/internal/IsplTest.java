package quince.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.logic.internal.Dialect;
import quince.logic.internal.Term;
import quince.model.internal.ispl.Program;
import quince.model.internal.ispl.ProgramReader;

class IsplTest {
  private final List<String> warnings = new ArrayList<>();

  private Program program(String semantics, String evolution, String initial, String formula) {
    var text =
        """
        Semantics = %s;
        Agent Environment
          Obsvars: open : boolean; end Obsvars Vars: secret : boolean; end Vars
          Actions = {}; Protocol: end Protocol Evolution: end Evolution
        end Agent
        Agent P
          Vars: x : -1..3; y : 0..1000000000; c : {red, green, blue}; d : {green, red}; end Vars
          Actions = {go};
          Protocol: x <> -1 : {go}; end Protocol
          Evolution: %s end Evolution
        end Agent
        Evaluation p if P.x = 0; q if P.x = 1; r if P.c = red; end Evaluation
        InitStates Environment.open = true and Environment.secret = true and %s; end InitStates
        Groups g = {P}; end Groups
        Formulae %s; end Formulae
        """
            .formatted(semantics, evolution, initial, formula);
    return ProgramReader.read(
        new Source("m.ispl", text), warning -> warnings.add(warning.message()));
  }

  private Exploration explore(String semantics, String evolution) {
    return program(semantics, evolution, "P.x = 3 and P.y = 0 and P.c = blue and P.d = red", "p")
        .explore(Deadlocks.STOP, Budget.unlimited(), warning -> warnings.add(warning.message()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      MA | x = 1 if y = 0; y = 1 if y = 0;                   | x=1, P.y=0 / x=3, P.y=1
      SA | x = 1 if y = 0; y = 1 if y = 0;                   | x=1, P.y=1
      MA | (x = y and y = x) if Action = go;                 | x=0, P.y=3
      MA | x = 1 if x = 0;                                   | x=3, P.y=0
      MA | x = x / 2 * 2 - 1 if x / 2 > 1;                   | x=2, P.y=0
      MA | x = x + 1 if y = 0; x = 0 if y = 0;               | x=0, P.y=0
      MA | x = 1 + x * 2 - 6 if !x = 1 and c <> d;           | x=1, P.y=0
      MA | c = d if (Environment.open ^ ~true & true) = true; | x=3, P.y=0, P.c=red
      MA | x = x / 2 if y = 0;                               | (dead end)
      MA | x = 1 / y if y = 0;                               | (dead end)
      MA | d = c if y = 0;                                   | (dead end)
      """)
  void successorsFollowMcmas(String semantics, String evolution, String expected) {
    var game = explore(semantics, evolution).game();
    var parts = expected.split(" / ");
    assertThat(game.graph().degree(0)).isEqualTo(parts.length);
    for (int i = 0; i < parts.length; i++) {
      assertThat(game.stateNames().apply(game.graph().successor(0, i))).contains(parts[i]);
    }
  }

  @Test
  void deadlocksAndOverflowsComeWithATrace() {
    var exploration = explore("MA", "x = x - 2 if y = 0; x = x + 1 if x > 2;");
    assertThat(exploration.halts()).isTrue();
    assertThat(exploration.reachableStates()).isEqualTo(3);
    assertThat(warnings.get(0))
        .contains("deadlock: P has no action")
        .endsWith("step 1: P.x=1\n  step 2: P.x=-1");
    assertThat(warnings.get(1)).startsWith("m.ispl:10:34: overflow");
  }

  @ParameterizedTest
  @CsvSource({
    "P.y = 7, 30",
    "(P.y = 7 or P.y = 999999999) and P.c = P.d, 20",
    "P.y = 0 and !(P.x = 1), 24",
    "P.y = 1 and P.y = 2, 0"
  })
  void unmentionedVariablesAreFree(String initial, int states) {
    var game =
        program("MA", "", initial, "p")
            .explore(Deadlocks.LOOP, Budget.unlimited(), warning -> warnings.add(warning.message()))
            .game();
    assertThat(game.initial().cardinality()).isEqualTo(states);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      AG p and q -> r -> p              ; (AG p & q) -> (r -> p)       ; MCMAS_BRANCHING
      <g>(p and q U r)                  ; <<P>> ((p & q) U r)          ; MCMAS_BRANCHING
      GK(g, O(P, P.RedStates))          ; EK{P} DK{} ("P.GreenStates" -> "P.RedStates") ; MCMAS_BRANCHING
      LTL !p U q U r and G p U q        ; !((p U q) U r) & (G p) U q   ; MCMAS_PATHS
      CTL* E(F(p) and G q)              ; E F (p & G q)                ; MCMAS_PATHS
      CTL* E((F p) and G q)             ; E (F p & G q)                ; MCMAS_PATHS
      '#PR [[s]] (P,s) (p -> q U r)'    ; forall "$s". (P,"$s") ((p -> q) U r) ; MCMAS_RECALL
      <<s>> (P,s) F p                   ; exists "$s". (P,"$s") F p    ; MCMAS_MEMORYLESS
      """)
  void formulasGroupAsInMcmas(String own, String meant, Dialect dialect) {
    var query = program("MA", "", "P.y = 0", own).formulas().get(0);
    assertThat(query.reader().get()).isEqualTo(Term.parse(meant));
    assertThat(query.dialect()).isEqualTo(dialect);
    assertThat(query.name()).isEqualTo(own);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      x = 1 if x < 7;                     | p     | 10:27: 7 is outside the variable's range -1..3
      xx = 1 if x = 0;                    | p     | unknown P variable 'xx'; the nearest known one is 'x'
      c = gren if x = 0;                  | p     | unknown value 'gren'; the nearest known one is 'green'
      x = 1 if Environment.secret = true; | p     | P cannot see Environment.secret
      x = 1 if Q.Action = go;             | p     | unknown agent 'Q'
      x = 1 if Action = og;               | p     | unknown P action 'og'
      x = true if x = 0;                  | p     | expected an integer here, but this is a Boolean
      x = 1 if c < d;                     | p     | expected an integer here
      x = 1 and y = 1 if x = 0;           | p     | SingleAssignment allows one assignment
      x = 99999999999 if x = 0;           | p     | this number is larger
      x = 1 if x != 0;                    | p     | 10:25: syntax error
      x = 1 if x = 0;                     | AG pp | 15:13: unknown proposition 'pp'
      x = 1 if x = 0;                     | G p   | start with LTL or CTL*
      x = 1 if x = 0;                     | <h>X p | unknown group 'h'
      """)
  void faultsHaveALineAndACause(String evolution, String formula, String message) {
    assertThatThrownBy(() -> program("SA", evolution, "P.y = 0", formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
