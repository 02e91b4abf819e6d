package quince.check.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.fixtures.Models;
import quince.check.fixtures.Stages;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.logic.Semantics;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/** A check that runs out says what it was at, and a nest of operators takes few steps. */
class StagesTest {
  private static final String GAME =
      """
      {'agents': ['a', 'b'], 'actions': ['l', 'r'], 'initial': 's', 'states': {
        's': {'labels': 'p', 'moves': [{'on': {'a': 'l'}, 'to': 't'}, {'on': {'b': 'l'}, 'to': 'u'}, {'to': 's'}]},
        't': {'next': ['u', 'v']}, 'u': {'labels': 'q', 'owner': 'b', 'next': ['s', 'v']}, 'v': {'labels': 'p', 'next': 's'}}}""";
  private static final String PROGRAM =
      """
      Agent a Vars: x : 0..40; end Vars Actions = {up, down}; Protocol: Other : {up, down}; end Protocol
      Evolution: x = x + 1 if x < 40 and Action = up; x = x - 1 if x > 0 and Action = down; end Evolution end Agent
      Evaluation p if a.x = 40; q if a.x = 0; end Evaluation InitStates a.x = 0; end InitStates Formulae end Formulae""";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product    ; <<a>> (GF p & FG !q | G (p -> X X q)) & AG EF q                  ; building a word automaton
      product    ; exists x. AG AF x & forall y. AG (y -> EF (x & p)) | EG (x & !y) ; solving the parity game
      eu         ; exists x. AG AF x & AG (x -> EX (!x & EF p))                     ; simplifying
      memoryless ; exists x. forall y. (a,x)(b,y) (GF p & GF q)                     ; SAT solver
      symbolic   ; <<a>> (GF p & GF q) & AG EF q                                    ; computing fixpoints
      """)
  void theReasonNamesTheWorkUnderWay(String method, String formula, String expected) {
    Stages.assertReasonsFit(work(method, formula), Map.of(), expected);
  }

  @ParameterizedTest
  @CsvSource({
    "product, 30, '', EX",
    "product, 30, '', AX",
    "product, 30, '', EF",
    "product, 30, '', <<a>> X",
    "product, 30, '', K{a} EX",
    "product, 30, '', 'exists x. x & EX'",
    "eu, 30, '', EX",
    "memoryless, 30, '', <<a>> X",
    "symbolic, 30, '', EX",
    // Word automata of up to 400 states are worth a quadratic simulation.
    "product, 410, E, X",
    "product, 410, <<a>>, X",
    "symbolic, 410, A, X"
  })
  void theStepsOfANestGrowWithItsDepthAndNoFaster(
      String method, int depth, String start, String level) {
    long steps = 1000;
    while (Stages.stop(steps, work(method, start + (" " + level).repeat(depth) + " p"))
        .isPresent()) {
      steps *= 2;
    }
    assertThat(
            Stages.stop(10 * steps, work(method, start + (" " + level).repeat(8 * depth) + " p")))
        .isEmpty();
  }

  private static Consumer<Budget> work(String method, String formula) {
    return switch (method) {
      case "symbolic" -> budget -> onBdds(formula, budget);
      case "eu" -> budget -> listed(formula, Engine.EU, Semantics.CLASSICAL, budget);
      case "memoryless" ->
          budget -> listed(formula, Engine.PRODUCT, Semantics.CLASSICAL.withMemory(1), budget);
      default -> budget -> listed(formula, Engine.PRODUCT, Semantics.CLASSICAL, budget);
    };
  }

  private static void listed(String formula, Engine engine, Semantics semantics, Budget budget) {
    var setting =
        Setting.of(Models.load(GAME).file().explore(Deadlocks.LOOP, budget, warning -> {}))
            .with(semantics);
    new ListedEngine(setting.game(), engine, semantics.memory(), LtlTranslator.BUILT_IN, budget)
        .holds(Translation.of(Term.parse(formula), setting, budget), setting.game().initial());
  }

  private static void onBdds(String formula, Budget budget) {
    new ModelAccess(Models.program(PROGRAM), Options.DEFAULT)
        .onBdds(
            budget,
            setting -> {
              return new SymbolicEngine(setting, LtlTranslator.BUILT_IN)
                  .holdsInitially(Translation.of(Term.parse(formula), setting, budget));
            });
  }
}
