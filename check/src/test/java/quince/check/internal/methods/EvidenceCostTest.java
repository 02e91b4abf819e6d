package quince.check.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quince.check.Effort;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;

/** Asking for evidence costs no verdict. */
class EvidenceCostTest {
  private static final long STEPS = 200_000;
  private static final String COIN =
      "module a controls p init :: true ~> p' := false; update :: true ~> p' := true; :: true ~> p' := false;";

  private static Optional<Boolean> withEvidence(LoadedModel model, String formula, Engine engine) {
    var options = Options.DEFAULT.with(engine).with(draft -> draft.evidence = Effort.ALWAYS);
    return Checks.ask(
        model,
        Checks.named(formula),
        options,
        (question, budget) -> budget.within(STEPS, () -> Checks.answer(question, budget).holds()));
  }

  @ParameterizedTest
  @EnumSource(names = {"PRODUCT", "SYMBOLIC"})
  void aCoalitionOfAllNeedsNoDeterministicAutomaton(Engine engine) {
    var formula = "<<a>> F (p & " + "X ".repeat(22) + "!p)";
    assertThat(withEvidence(Models.modules(COIN), formula, engine)).contains(true);
  }

  /**
   * All states are initial, so the verdict takes one step, but the longest way up takes millions.
   */
  @Test
  void anInvariantOnBddsIsRefutedWithoutAFixpoint() {
    var variables = new StringBuilder();
    var evolution = new StringBuilder();
    var carry = "b0 = b0";
    for (int i = 0; i < 26; i++) {
      variables.append("b%d : boolean; ".formatted(i));
      evolution.append("b%d = ~b%d if %s; ".formatted(i, i, carry));
      carry += " and b%d = true".formatted(i);
    }
    var program =
        """
        Semantics = SingleAssignment;
        Agent a
          Vars: %s end Vars
          Actions = {go};
          Protocol: Other : {go}; end Protocol
          Evolution: %s end Evolution
        end Agent
        Evaluation top if a.b25 = true; end Evaluation
        InitStates a.b0 = true or a.b0 = false; end InitStates
        Formulae top; end Formulae
        """;
    var model = Models.program(program.formatted(variables, evolution));
    assertThat(withEvidence(model, "AG !top", Engine.SYMBOLIC)).contains(false);
  }

  @ParameterizedTest
  @EnumSource(names = {"PRODUCT", "SYMBOLIC"})
  void evidenceThatWaitedIsStillAccepted(Engine engine) {
    var model = Models.modules(COIN);
    var options = Options.DEFAULT.with(engine);
    for (String formula : List.of("<<a>> F (p & X X !p)", "AG !p", "E (!p & F p)")) {
      var text = Checks.witness(model, formula, options).orElseThrow();
      assertThat(Checks.verify(model, formula, options, text)).as(formula).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PRODUCT", "SYMBOLIC"})
  void withoutAnInitialStateEveryFormulaIsTrue(Engine engine) {
    var model =
        Models.program(
            """
        Agent a
          Vars: v : boolean; end Vars
          Actions = {go};
          Protocol: Other : {go}; end Protocol
          Evolution: v = true if v = false; end Evolution
        end Agent
        Evaluation p if a.v = true; end Evaluation
        InitStates a.v = true and a.v = false; end InitStates
        Formulae p; end Formulae
        """);
    assertThat(withEvidence(model, "E F p", engine)).contains(true);
  }
}
