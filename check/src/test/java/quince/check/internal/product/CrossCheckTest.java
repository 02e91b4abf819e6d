package quince.check.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.internal.Dialect;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.core.Translation;

/**
 * On games with cycles, asks one question in two ways that take different routes through Quince.
 */
class CrossCheckTest {
  private static void assertSame(LoadedModel model, String first, String second) {
    assertThat(Checks.holds(model, "AG ((" + first + ") <-> (" + second + "))"))
        .as("%s against %s", first, second)
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void thePlainTranslationHasTheSameVerdict(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    Supplier<String> goal = () -> samples.ltl(1 + samples.below(2), samples::literal);
    var formulas =
        List.of(
            "<<a>> "
                + samples.ltl(2, () -> samples.pick("p", "q", "[[b]] X p", "K{a} q", "O p", "Y q")),
            "exists x. forall y. (a,x)(b,y) " + goal.get(),
            "forall y. exists x. (a,x)(b,y) " + goal.get(),
            "forall x. (a,x)(b,x) " + goal.get(),
            "<.a.> G (p | <.b.> " + goal.get() + ")",
            "exists x. forall y. (a,x)(b,y) " + goal.get() + " | (a,y)(b,x) " + goal.get());
    for (String formula : formulas) {
      var plain = new PlainModel();
      Checks.ask(
          model,
          Checks.named(formula),
          Options.DEFAULT,
          (question, budget) -> {
            var setting = question.model().listed(question.semantics(), budget);
            plain.add(
                formula,
                Translation.selfContained(
                    question.formula(), Dialect.QUINCE, setting, budget, warning -> {}),
                setting.game(),
                budget);
            return plain;
          });
      var kripke = Models.load(plain.toJson());
      var translated = kripke.file().formulas().get(0).reader().get();
      assertThat(translated.fragment()).matches("(Q?CTL\\*?|propositional)(\\+K)?");
      assertThat(Checks.holds(kripke, translated.toString()))
          .as(formula)
          .isEqualTo(Checks.holds(model, formula));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void quantifiersExpressFixpointsAndPaths(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    assertSame(model, "E (p U q)", "forall u. AG (q | p & EX u -> u) -> u");
    assertSame(model, "AF q", "forall u. AG (q | AX u -> u) -> u");
    assertSame(model, "<<a>> G p", "exists u. u & AG (u -> p & <<a>> X u)");
    assertSame(
        model,
        "<<b>> G F p",
        "exists u. u & AG (u -> forall v. AG (p & <<b>> X u | <<b>> X v -> v) -> v)");
    var goal = samples.ltl(3, samples::literal);
    assertSame(model, "E " + goal, "exists u. u & AG (u -> EX u) & A (G u -> " + goal + ")");
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void aLabelThatCopiesAFormulaChangesNothing(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    var formula =
        samples.formula(
            3,
            () -> samples.pick("u", "!u", "q"),
            "A F G #",
            "E G F #",
            "A (G F # -> G F #)",
            "A (# U #)",
            "EX #",
            "AG #",
            "!#",
            "# & #",
            "<<a>> F G #",
            "Y #");
    var copied = samples.pick("p", "EX p", "AF q");
    boolean expected = Checks.holds(model, formula.replace("u", "(" + copied + ")"));
    assertThat(Checks.holds(model, "exists u. AG (u <-> " + copied + ") & " + formula))
        .as(formula)
        .isEqualTo(expected);
    assertThat(
            Checks.holds(
                model,
                "forall v. AG (v <-> " + copied + ") -> exists u. AG (u <-> v) & " + formula))
        .as(formula)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void pruningKeepsTrackOfWhoSendsWhom(int seed) {
    assertThat(Checks.holds(Models.load(new Samples(seed).cyclicGame()), "exists x. AG AX AF AX x"))
        .isTrue();
  }
}
