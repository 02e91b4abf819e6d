package quince.sat.internal.strategic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
import quince.sat.internal.question.Restrictions;

/** The satisfiability game and bounded synthesis, against model checking and each other. */
class StrategicSatisfiabilityTest {
  private static Restrictions among(String... agents) {
    return new Restrictions(
        List.of(agents), Restrictions.UNBOUNDED, Restrictions.UNBOUNDED, Set.of(), null);
  }

  private static Restrictions within(int states, int actions) {
    return new Restrictions(List.of("a", "b"), states, actions, Set.of(), null);
  }

  private static String sentence(Samples samples, int depth, String... quantifiers) {
    Supplier<String> atom =
        () ->
            depth > 0 && samples.below(4) == 0
                ? sentence(samples, depth - 1, quantifiers)
                : samples.literal();
    return "("
        + samples.pick(quantifiers)
        + " "
        + samples.pick("X ", "F ", "G ", "GF ", "")
        + samples.ltl(samples.below(2), atom)
        + ")";
  }

  /** Signs each sentence so that it is true in the game. */
  private static String trueIn(
      LoadedModel model, Options options, int count, Supplier<String> sentences) {
    return Stream.generate(sentences)
        .limit(count)
        .map(sentence -> (Checks.holds(model, sentence, options) ? "" : "!") + sentence)
        .collect(Collectors.joining(" & "));
  }

  private static void assertHasModel(String formula, Options options, Restrictions restrictions) {
    var report = Searches.satisfiable(formula, options, restrictions);
    assertThat(report.verdict()).as(formula).isEqualTo(Verdict.SAT);
    assertThat(Checks.holds(Models.reload(report.model().orElseThrow()), formula, options))
        .as(formula)
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsInSomeGameGetsAModel(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.deterministicGame());
    assertHasModel(
        trueIn(
            model,
            Options.DEFAULT,
            5,
            () -> sentence(samples, 1, "<<a>>", "<<b>>", "[[a]]", "<<a,b>>", "A", "<<a>> G Y A")),
        Options.DEFAULT,
        among("a", "b"));
    assertHasModel(
        trueIn(
            model,
            Options.DEFAULT,
            4,
            () ->
                sentence(
                    samples,
                    1,
                    "exists x. forall y. (a,x)(b,y)",
                    "forall x. exists y. (a,x)(b,y)",
                    "exists x. (a,x)(b,x)",
                    "forall x. (a,x)(b,x)",
                    "forall y. exists x. (a,x)(b,y)")),
        Options.DEFAULT,
        among("a", "b"));
  }

  /**
   * Nothing is known of the verdict, but a model must pass the check, and a tiny one rules out
   * unsat.
   */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void everyModelOfARandomFormulaIsGenuine(int seed) {
    var samples = new Samples(seed);
    var formula =
        Stream.generate(
                () ->
                    sentence(
                        samples,
                        0,
                        "exists x. forall y. (a,x)(b,y)",
                        "forall x. exists y. (a,x)(b,y)",
                        "forall x. (a,x)(b,x)",
                        "<<b>>",
                        "[[b]]"))
            .limit(4)
            .collect(Collectors.joining(" & "));
    if (Searches.satisfiable(formula, Options.DEFAULT, among("a", "b")).verdict() == Verdict.SAT) {
      assertHasModel(formula, Options.DEFAULT, among("a", "b"));
    } else {
      assertThat(
              Searches.satisfiable("exists u. " + formula, Options.DEFAULT, within(2, 2)).verdict())
          .as(formula)
          .isEqualTo(Verdict.UNSAT);
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void withOneAgentTheGameAgreesWithTreeAutomata(int seed) {
    var samples = new Samples(seed);
    for (int round = 0; round < 4; round++) {
      var formula =
          Stream.generate(() -> sentence(samples, 1, "E", "A", "A"))
              .limit(3)
              .collect(Collectors.joining(" & "));
      var game = Searches.satisfiable(formula, Options.DEFAULT, among("a"));
      var automata = Searches.satisfiable(formula, Options.DEFAULT, Restrictions.NONE);
      assertThat(List.of(game.engine(), automata.engine())).containsExactly("game", "eu");
      assertThat(game.verdict()).as(formula).isEqualTo(automata.verdict());
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void synthesisFindsAModelNoLargerThanAKnownOne(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(
            samples
                .game(3, state -> new int[] {(state + 1) % 3, samples.below(3)})
                .replaceAll("('to': \\['s\\d'), 's\\d'", "$1"));
    var semantics =
        List.of(
                Semantics.CLASSICAL,
                Semantics.CLASSICAL.withMemory(1),
                Semantics.CLASSICAL.withMemory(1).withUniform(true))
            .get(seed % 3);
    var options = Options.DEFAULT.with(semantics);
    var formula =
        trueIn(
            model,
            options,
            3,
            () ->
                samples.below(4) == 0
                    ? "(exists x. forall y. exists z. (a,x)(b,y) X p <-> (a,z)(b,x) X q)"
                    : sentence(samples, 0, "<<a>>", "[[a]]", "<<b>>", "E"));
    assertHasModel(formula, options, within(3, 2));
    int size = Searches.satisfiable(formula, options, within(3, 2)).model().orElseThrow().size();
    if (size > 1) {
      assertThat(Searches.satisfiable(formula, options, within(size - 1, 2)).verdict())
          .isEqualTo(Verdict.UNSAT);
    }
  }

  @Test
  void aLooseReadingHasMoreModels() {
    var formula = "!<<1>> X p & !<<1>> X !p";
    assertThat(Searches.satisfiable(formula, Options.DEFAULT, Restrictions.NONE).verdict())
        .isEqualTo(Verdict.UNSAT);
    assertHasModel(formula, Options.DEFAULT, among("1", "2"));
  }
}
