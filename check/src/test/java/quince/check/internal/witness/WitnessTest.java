package quince.check.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.RandomProgram;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Witness;
import quince.check.internal.evidence.WitnessWriter;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;
import quince.model.internal.Game;

/** Witnesses against the engines' verdicts. */
class WitnessTest {
  private static boolean accepts(
      LoadedModel model, String formula, List<Map<String, String>> choices) {
    var game = game(model);
    var text =
        WitnessWriter.write(
            new Evidence.Choices(Witness.memoryless(game, choices), Set.of()), game);
    return Checks.verify(model, formula, Options.DEFAULT, text);
  }

  private static Game game(LoadedModel model) {
    return new ModelAccess(model, Options.DEFAULT).explore(Budget.unlimited()).game();
  }

  private static List<String> formulas(Samples samples) {
    Supplier<String> goal = () -> samples.ltl(1 + samples.below(2), samples::literal);
    return List.of(
        "<<a>> " + samples.ltl(2, () -> samples.pick("p", "q", "K{a} q", "O p", "Y q")),
        "![[a,b]] " + goal.get(),
        "<.b.> G (p | <.a.> " + goal.get() + ")",
        "forall x. exists y. (a,x)(b,y) " + goal.get(),
        "exists x. (a,x)(b,x) " + goal.get(),
        "exists x, y. (a,x)(b,y) (" + goal.get() + " & !exists z. (a,z) " + goal.get() + ")",
        "exists u. A " + samples.ltl(2, () -> samples.pick("p", "u", "!u", "Y u", "EX u")),
        "forall u. E " + samples.ltl(2, () -> samples.pick("q", "u", "!u")),
        "E " + goal.get(),
        "A " + goal.get());
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void everyVerdictThatHasAWitnessGetsOneThatSurvivesItsFile(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (String formula : formulas(samples)) {
      Checks.witness(model, formula, Options.DEFAULT)
          .ifPresent(
              text ->
                  assertThat(Checks.verify(model, formula, Options.DEFAULT, text))
                      .as(formula)
                      .isTrue());
    }
  }

  /** The labelling copies q, so the formula about q is the judge. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void anArbitraryLabellingIsAcceptedJustIfTheFormulaHoldsWithIt(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (int round = 0; round < 6; round++) {
      var body =
          samples.pick("A ", "E ", "<<a>> ")
              + samples.ltl(2, () -> samples.pick("p", "u", "!u", "Y u", "EX u"));
      var choices =
          IntStream.range(0, game(model).size())
              .mapToObj(state -> Map.of("u", "" + game(model).label("q").get(state)))
              .toList();
      assertThat(accepts(model, "exists u. " + body, choices))
          .as(body)
          .isEqualTo(Checks.holds(model, body.replace("u", "q")));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void noStrategyIsAcceptedForAFalseFormula(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    var formula = "<<a>> " + samples.ltl(2, samples::literal);
    var choices =
        game(model).moves().stream()
            .map(moves -> Map.of("a", moves.actions(0).get(samples.below(moves.actions(0).size()))))
            .toList();
    assertThat(Checks.holds(model, formula) || !accepts(model, formula, choices)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void programsWithDeadlocksAndFairnessHaveWitnessesToo(int seed) {
    var model = Models.program(new RandomProgram(seed, false).text());
    for (NamedFormula query : model.file().formulas()) {
      Checks.witness(model, query, Options.DEFAULT.with(Engine.PRODUCT));
    }
  }
}
