package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    return Planned.load(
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
      up            | ''   | EF top                  | TRUE
      up            | ''   | CTL* E(F top)           | FALSE
      up            | ''   | LTL G low               | TRUE
      up            | ''   | AF (low and top)        | TRUE
      up            | ''   | AG (top -> AX low)      | TRUE
      up            | ''   | EG (low or !low)        | FALSE
      up            | ''   | A(low U top)            | FALSE
      up            | ''   | EF (top and <g>X top)   | FALSE
      up            | ''   | <g>G (low or !low)      | FALSE
      up, jump      | ''   | <g>X top                | TRUE
      up, jump      | ''   | <g>G low                | TRUE
      up            | ''   | K(Q, low or mid or top) | TRUE
      up            | ''   | O(P, !mid)              | TRUE
      up            | ''   | O(P, low)               | FALSE
      up, stay      | mid; | AF mid                  | TRUE
      up, stay      | mid; | EF top                  | FALSE
      up, stay      | mid; | K(Q, !top)              | TRUE
      up, stay      | mid; | GCK(h, low)             | FALSE
      up, stay      | mid; | <h>F mid                | TRUE
      up, stay      | mid; | <g>G low                | TRUE
      up, stay      | top; | low and top             | TRUE
      stay          | ''   | <<s>> <<t>> (P,s) (Q,t) G low | TRUE
      stay          | top; | '#PR <<s>> <<t>> (P,s) (Q,t) F top' | FALSE
      """)
  void isplFormulasMeanWhatTheyDoInMcmas(
      String actions, String fairness, String formula, Verdict expected) {
    var model = climber(actions, fairness, formula);
    var report = Planned.check(model, model.file().formulas().get(0), Options.DEFAULT);
    assertThat(report.verdict()).isEqualTo(expected);
  }

  @Test
  void deeperFormulasNeedLoopsAtDeadlocks() {
    var model = climber("up", "", "low");
    var looping = Options.DEFAULT.with(draft -> draft.deadlocks = Deadlocks.LOOP);
    assertThat(Planned.holds(model, "E F X top")).isFalse();
    assertThat(Planned.holds(model, "EF (top & !EX true)")).isTrue();
    assertThat(Planned.check(model, "<<P>> F G top", Options.DEFAULT).reason())
        .contains("--deadlock loop");
    assertThat(Planned.check(model, "<<P>> F G top", looping).verdict()).isEqualTo(Verdict.TRUE);
  }

  @Test
  void knowledgeForgetsThePastAndTheContext() {
    var model = Planned.load(DUEL);
    assertThat(Planned.holds(model, "AX (Y p & K{ann} !Y p)")).isTrue();
    assertThat(Planned.holds(model, "<.ann.> (AG p & K{ann} EX !p)")).isTrue();
  }
}
