package quince.check.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.logic.internal.Term;
import quince.model.internal.Counter;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * The capped games and the exact method, against each other and against counters that stay bounded.
 */
class CounterTest {
  private static final String COUNTER =
      "'counter': {'initial': 1, 'labels': {'zero': {'max': 0}, 'high': {'min': 2}, 'even': {'mod': 2}}}, 'initial': ['s0']";

  private static String withChanges(String game, IntSupplier change) {
    return Pattern.compile("'to'")
        .matcher(game.replace("'initial': ['s0']", COUNTER))
        .replaceAll(found -> "'add': " + change.getAsInt() + ", 'to'");
  }

  private static String formula(Samples samples) {
    Supplier<String> goal =
        () -> samples.ltl(2, () -> samples.pick("p", "zero", "!zero", "high", "even", "Y even"));
    return samples.pick(
        "<<a>> " + goal.get(),
        "AG [[b]] " + goal.get(),
        "E " + goal.get(),
        "EF E>=2 X even",
        "<.a.> G <.b.> X even",
        "exists x, y. (a,x)(b,y) (F zero & !exists z. (a,z) X X high)");
  }

  private static CounterAcceptance acceptance(Counter counter, String formula) {
    var budget = Budget.unlimited();
    var folding = counter.folded(budget);
    var block =
        Translation.withOracle(
            Term.parse(formula), Setting.of(folding.game()), budget, warning -> {});
    return CounterAcceptance.of(block, folding, LtlTranslator.BUILT_IN, budget);
  }

  /** The first states raise the counter past every label, and no cycle raises it. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void aBoundedCounterGetsTheVerdictsOfItsListedValues(int seed) {
    var samples = new Samples(seed);
    var moves = new int[1];
    var model =
        Models.load(
            withChanges(
                samples.game(
                    7,
                    state ->
                        state < 4
                            ? new int[] {state + 1}
                            : new int[] {4 + samples.below(3), 4 + samples.below(3)}),
                () -> moves[0]++ < 16 ? Math.min(1, samples.below(5)) : -samples.below(2)));
    for (int round = 0; round < 4; round++) {
      var formula = formula(samples);
      var acceptance = acceptance(model.file().counter().orElseThrow(), formula);
      var game = acceptance.game();
      var budget = Budget.unlimited();
      assertThat(
              List.of(
                  game.winsExactly(acceptance.roots(), budget),
                  game.winsCapped(acceptance.roots(), 8, true, budget),
                  game.winsCapped(acceptance.roots(), 8, false, budget)))
          .as(formula)
          .containsOnly(Checks.holds(model, formula));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void theExactVerdictLiesBetweenTheCappedOnesAndFlipsWithTheFormula(int seed) {
    var samples = new Samples(seed);
    var counter =
        Models.load(withChanges(samples.cyclicGame(), () -> samples.below(3) - 1))
            .file()
            .counter()
            .orElseThrow();
    var formula =
        samples.pick("<<a>> ", "E ")
            + samples.ltl(2, () -> samples.pick("p", "zero", "!zero", "high", "even"));
    var budget = Budget.unlimited();
    var acceptance = acceptance(counter, formula);
    boolean exact = acceptance.game().winsExactly(acceptance.roots(), budget);
    var negation = acceptance(counter, "!" + formula);
    assertThat(negation.game().winsExactly(negation.roots(), budget))
        .as(formula)
        .isNotEqualTo(exact);
    assertThat(acceptance.game().winsCapped(acceptance.roots(), 20, exact, budget))
        .as(formula)
        .isEqualTo(exact);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      <<a>> G !down                 ; true
      AG (down -> AF zero)          ; true
      <<a>> (GF down & GF zero)     ; true
      E (GF down & FG !zero)        ; false
      AG (down & even -> AX (zero | !even)) ; true
      """)
  void aCounterThatGrowsWithoutBoundMustStillComeDown(String formula, boolean holds) {
    var model =
        Models.load(
            "{'agents': ['a'], "
                + COUNTER
                + ", 'states': {'s0': {'owner': 'a', 'add': 1, 'next': ['s0', 's1']},"
                + "'s1': {'labels': ['down'], 'add': -1, 'next': ['s1']}}}");
    assertThat(Checks.holds(model, formula)).isEqualTo(holds);
  }
}
