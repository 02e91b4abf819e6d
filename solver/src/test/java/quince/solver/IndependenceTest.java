package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.check.Effort;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.check.internal.question.Question;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.formats.ModelReader;
import quince.solver.internal.planner.Log;
import quince.solver.internal.planner.Plans;

/** A formula has one run, which owes nothing but time to those before it. */
class IndependenceTest {
  /** Too large for the quick try at listing, and it deadlocks. */
  private static final String PROGRAM =
      """
      Agent P
        Vars: x : 0..20000; end Vars
        Actions = {up, twice};
        Protocol: x > 1 : {up, twice}; end Protocol
        Evolution: x = x - 1 if Action = up; x = x - 2 if Action = twice; end Evolution
      end Agent
      Evaluation low if P.x < 9; end Evaluation
      InitStates P.x >= 0; end InitStates
      Formulae end Formulae""";

  private static String engine(Result result) {
    return result.run.log.engine();
  }

  @Test
  void statesThatOneFormulaHadListedDoNotChangeTheNextOnesMethod() {
    var checker = new Checker().withDeadlockLoops();
    var simple = Property.of("AG (low -> AX low)");
    var alone = checker.check(Model.parse(PROGRAM), simple);
    var model = Model.parse(PROGRAM);
    assertThat(engine(checker.check(model, Property.of("AG (low -> O low)")))).isEqualTo("product");
    var after = checker.check(model, simple);
    assertThat(List.of(alone, after))
        .allSatisfy(
            result -> {
              assertThat(result.verdict()).isEqualTo(Verdict.TRUE);
              assertThat(engine(result)).isEqualTo("symbolic");
              assertThat(result.diagnostics())
                  .extracting(Warning::kind)
                  .containsExactly(Warning.Kind.DEADLOCK);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<<a,b>> G F a_heard",
        "E F noise",
        "A G !noise",
        "exists u. AG (u <-> AX !noise) & EF u",
        "[[a]] G b_heard"
      })
  void evidenceComesFromTheRunThatGaveTheVerdict(String formula) {
    var model =
        Plans.load(ModelReader.read(Path.of("../examples/nash-equilibrium.json"), warning -> {}));
    var options = Options.DEFAULT.with(draft -> draft.evidence = Effort.ALWAYS);
    var named = NamedFormula.of(formula, Term.parse(formula));
    var question =
        Question.of(new ModelAccess(model, options, Dialect.QUINCE), Term.parse(formula), named);
    var budget = Budget.unlimited();
    var answer = budget.run(() -> Plans.checking().decide(question, budget, new Log()));
    assertThat(answer.proof()).isNotNull();
    assertThat(answer.proof().get().evidence().graph().size()).isPositive();
  }
}
