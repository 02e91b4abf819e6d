package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.internal.Source;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.Query;
import quince.model.internal.Witness;
import quince.model.internal.json.WitnessReader;
import quince.model.internal.json.WitnessWriter;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.witness.Witnesses;
import quince.translate.internal.ltl.LtlTranslator;

/** Witnesses against the engines' verdicts. */
class WitnessTest {
  private static void use(LoadedModel model, String formula, BiConsumer<Witnesses, Game> test) {
    var failures = new ArrayList<AssertionError>();
    var report =
        Samples.job(model, formula, Options.DEFAULT)
            .use(
                (term, setting, budget) -> {
                  try {
                    test.accept(
                        Witnesses.of(
                                term, Query.Dialect.QUINCE, setting, LtlTranslator.BUILT_IN, budget)
                            .orElseThrow(),
                        setting.game());
                  } catch (AssertionError failure) {
                    failures.add(failure);
                  }
                });
    assertThat(report.reason()).as(formula).isEmpty();
    assertThat(failures).as(formula).isEmpty();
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
  @MethodSource("quince.solver.Samples#seeds")
  void everyVerdictThatHasAWitnessGetsOneThatSurvivesItsFile(int seed) {
    var samples = new Samples(seed);
    var model = Samples.load(samples.cyclicGame());
    for (String formula : formulas(samples)) {
      boolean holds = Samples.holds(model, formula);
      use(
          model,
          formula,
          (witnesses, game) -> {
            if (witnesses.affirms() == holds) {
              var text = WitnessWriter.write(witnesses.find(), game);
              assertThat(witnesses.flaw(WitnessReader.read(new Source("w.json", text), game)))
                  .isEmpty();
            }
          });
    }
  }

  /** The labelling copies q, so the formula about q is the judge. */
  @ParameterizedTest
  @MethodSource("quince.solver.Samples#seeds")
  void anArbitraryLabellingIsAcceptedJustIfTheFormulaHoldsWithIt(int seed) {
    var samples = new Samples(seed);
    var model = Samples.load(samples.cyclicGame());
    for (int round = 0; round < 6; round++) {
      var body =
          samples.pick("A ", "E ", "<<a>> ")
              + samples.ltl(2, () -> samples.pick("p", "u", "!u", "Y u", "EX u"));
      boolean holds = Samples.holds(model, body.replace("u", "q"));
      use(
          model,
          "exists u. " + body,
          (witnesses, game) -> {
            var choices =
                IntStream.range(0, game.size())
                    .mapToObj(state -> Map.of("u", "" + game.label("q").get(state)))
                    .toList();
            var witness = Witness.memoryless(game, choices);
            assertThat(witnesses.flaw(new Evidence.Choices(witness, Set.of("u"))).isEmpty())
                .isEqualTo(holds);
          });
    }
  }

  @ParameterizedTest
  @MethodSource("quince.solver.Samples#seeds")
  void noStrategyIsAcceptedForAFalseFormula(int seed) {
    var samples = new Samples(seed);
    var model = Samples.load(samples.cyclicGame());
    var formula = "<<a>> " + samples.ltl(2, samples::literal);
    boolean holds = Samples.holds(model, formula);
    use(
        model,
        formula,
        (witnesses, game) -> {
          var choices =
              game.moves().stream()
                  .map(
                      moves ->
                          Map.of("a", moves.actions(0).get(samples.below(moves.actions(0).size()))))
                  .toList();
          var witness = Witness.memoryless(game, choices);
          assertThat(holds || witnesses.flaw(new Evidence.Choices(witness, Set.of())).isPresent())
              .isTrue();
        });
  }

  @ParameterizedTest
  @MethodSource("quince.solver.Samples#seeds")
  void programsWithDeadlocksAndFairnessHaveWitnessesToo(int seed) {
    var model =
        new LoadedModel(
            ModelFile.read(
                new Source("random.ispl", new RandomProgram(seed, false).text()), warning -> {}));
    for (Query query : model.queries()) {
      Supplier<Job> job = () -> new Job(model, query, Options.DEFAULT, warning -> {}, line -> {});
      boolean holds = job.get().check().verdict() == Verdict.TRUE;
      var search =
          job.get()
              .use(
                  (term, setting, budget) ->
                      Witnesses.of(term, query.dialect(), setting, LtlTranslator.BUILT_IN, budget)
                          .filter(witnesses -> witnesses.affirms() == holds)
                          .ifPresent(Witnesses::find));
      assertThat(search.reason()).as(query.name()).isEmpty();
    }
  }
}
