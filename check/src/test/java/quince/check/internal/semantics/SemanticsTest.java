package quince.check.internal.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.model.internal.Deadlocks;

class SemanticsTest {
  private static final String DUEL =
      """
      {'agents': ['ann', 'bob'], 'initial': ['s'], 'states': {
        's': {'labels': ['p'], 'owner': 'ann', 'next': ['s', 't']}, 't': {'next': ['t']}}}""";

  /** P climbs from 0 to 2 or stays; at 2 it has no action, and a jump always overflows. */
  private static LoadedModel climber(String actions, String fairness, String formula) {
    return Models.program(
        """
        Agent P Vars: x : 0..2; end Vars RedStates: x = 1; end RedStates Actions = {up, stay, jump};
          Protocol: x < 2 : {%s}; end Protocol
          Evolution: x = x + 1 if Action = up; x = x + 3 if Action = jump; end Evolution end Agent
        Agent Q Vars: b : boolean; end Vars Actions = {rest}; Protocol: Other : {rest}; end Protocol
          Evolution: end Evolution end Agent
        Evaluation low if P.x = 0; mid if P.x = 1; top if P.x = 2; end Evaluation
        InitStates P.x = 0 and Q.b = true; end InitStates Groups g = {P}; h = {Q}; end Groups
        Fairness %s end Fairness Formulae %s; end Formulae"""
            .formatted(actions, fairness, formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      up            | ''   | EF top                  | true
      up            | ''   | CTL* E(F top)           | false
      up            | ''   | LTL G low               | true
      up            | ''   | AF (low and top)        | true
      up            | ''   | AG (top -> AX low)      | true
      up            | ''   | EG (low or !low)        | false
      up            | ''   | A(low U top)            | false
      up            | ''   | EF (top and <g>X top)   | false
      up            | ''   | <g>G (low or !low)      | false
      up, jump      | ''   | <g>X top                | true
      up, jump      | ''   | <g>G low                | true
      up            | ''   | K(Q, low or mid or top) | true
      up            | ''   | O(P, !mid)              | true
      up            | ''   | O(P, low)               | false
      up, stay      | mid; | AF mid                  | true
      up, stay      | mid; | EF top                  | false
      up, stay      | mid; | K(Q, !top)              | true
      up, stay      | mid; | GCK(h, low)             | false
      up, stay      | mid; | <h>F mid                | true
      up, stay      | mid; | <g>G low                | true
      up, stay      | top; | low and top             | true
      stay          | ''   | <<s>> <<t>> (P,s) (Q,t) G low | true
      stay          | top; | '#PR <<s>> <<t>> (P,s) (Q,t) F top' | false
      """)
  void isplFormulasMeanWhatTheyDoInMcmas(
      String actions, String fairness, String formula, boolean expected) {
    var model = climber(actions, fairness, formula);
    var report = Checks.check(model, model.file().formulas().get(0), Options.DEFAULT);
    assertThat(report.holds()).isEqualTo(expected);
  }

  @Test
  void deeperFormulasNeedLoopsAtDeadlocks() {
    var model = climber("up", "", "low");
    var looping = Options.DEFAULT.with(draft -> draft.deadlocks = Deadlocks.LOOP);
    assertThat(Checks.holds(model, "E F X top")).isFalse();
    assertThat(Checks.holds(model, "EF (top & !EX true)")).isTrue();
    assertThat(Checks.refusal(model, "<<P>> F G top", Options.DEFAULT)).contains("--deadlock loop");
    assertThat(Checks.holds(model, "<<P>> F G top", looping)).isTrue();
  }

  @Test
  void knowledgeForgetsThePastAndTheContext() {
    var model = Models.load(DUEL);
    assertThat(Checks.holds(model, "AX (Y p & K{ann} !Y p)")).isTrue();
    assertThat(Checks.holds(model, "<.ann.> (AG p & K{ann} EX !p)")).isTrue();
  }
}
