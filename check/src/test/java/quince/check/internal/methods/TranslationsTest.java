package quince.check.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.eu.Laboratory;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Formula;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.json.JsonModel;
import quince.translate.internal.rewrite.Prenex;
import quince.translate.internal.rewrite.Qctl;
import quince.translate.internal.rewrite.QctlToGame;
import quince.translate.internal.rewrite.QctlToMso;
import quince.translate.internal.rewrite.Unstarring;

/** The EU engine and the translations between logics, all held against the product engine. */
class TranslationsTest {

  private static boolean holds(LoadedModel model, Term formula, Engine engine) {
    return Checks.check(model, NamedFormula.of("f", formula), Options.DEFAULT.with(engine)).holds();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void theEnginesAgree(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (int round = 0; round < 6; round++) {
      var formula = Term.parse(samples.qctl(3));
      var expected = holds(model, formula, Engine.PRODUCT);
      assertThat(holds(model, formula, Engine.EU)).as("%s", formula).isEqualTo(expected);
    }
    var strategic = Term.parse("<<a>> " + samples.ltl(2, samples::literal));
    assertThat(holds(model, strategic, Engine.EU))
        .isEqualTo(holds(model, strategic, Engine.PRODUCT));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void translationsOnTreesKeepTheVerdict(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    var formula = Term.parse(samples.qctl(2));
    var expected = holds(model, formula, Engine.PRODUCT);
    var budget = Budget.unlimited();
    for (var same :
        List.of(
            Qctl.of(formula, Semantics.CLASSICAL, budget),
            Prenex.of(formula, Semantics.CLASSICAL, budget),
            new Laboratory(budget).collapse(formula))) {
      assertThat(same.fragment()).isIn("QCTL", "CTL", "propositional");
      assertThat(holds(model, Term.parse(same.toString()), Engine.PRODUCT))
          .as("%s as %s", formula, same)
          .isEqualTo(expected);
    }
    var mso = ((Term.Holder) Formula.parseMso(QctlToMso.of(formula, budget).toString())).term();
    assertThat(holds(model, mso, Engine.PRODUCT)).as("%s as %s", formula, mso).isEqualTo(expected);

    var reduction = new QctlToGame(((JsonModel) model.file()).game(), Semantics.CLASSICAL);
    reduction.add("f", formula, budget);
    var game = Models.load(reduction.toJson());
    assertThat(game.file().formulas().get(0).reader().get().fragment())
        .isIn("ATL_sc", "propositional");
    assertThat(holds(game, game.file().formulas().get(0).reader().get(), Engine.PRODUCT))
        .as("%s", formula)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void contextsMakeTheStarNeedless(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    var game = ((JsonModel) model.file()).game();
    var formula =
        Term.parse(
            samples.pick("<.a.> ", "[.b.] ", "<<a>> ", "E ")
                + samples.ltl(
                    2, () -> samples.pick("p", "q", "<.b.> X p", "unbind{a} EX q", "<<b>> F G q")));
    if (game.isDeterministic()) {
      var plain = Unstarring.of(formula, game);
      assertThat(Fragments.isUnstarred(plain)).isTrue();
      assertThat(holds(model, plain, Engine.PRODUCT))
          .as("%s", formula)
          .isEqualTo(holds(model, formula, Engine.PRODUCT));
    } else {
      assertThatThrownBy(() -> Unstarring.of(formula, game)).hasMessageContaining("one successor");
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void countsFollowTheContext(int seed) {
    var model = Models.load(new Samples(seed).cyclicGame());
    assertThat(
            Checks.holds(model, "AG (<.a.> E>=2 X p <-> <.a.> exists u. EX (p & u) & EX (p & !u))"))
        .isTrue();
  }
}
