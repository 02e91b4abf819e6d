package quince.sat.internal.epistemic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Assumption;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
import quince.sat.internal.question.Restrictions;

/** Satisfiability with knowledge, against small random models. */
class EpistemicTest {
  private static Searches.Found satisfiable(String formula, String... assumed) {
    return Searches.satisfiable(
        formula,
        Options.DEFAULT,
        new Restrictions(
            null,
            Restrictions.UNBOUNDED,
            Restrictions.UNBOUNDED,
            Arrays.stream(assumed)
                .map(name -> Assumption.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')))
                .collect(Collectors.toSet()),
            null));
  }

  private static void assertHasModel(String formula, String... assumed) {
    var report = satisfiable(formula, assumed);
    assertThat(report.verdict()).as(formula).isEqualTo(Verdict.SAT);
    var model = Models.reload(report.model().orElseThrow());
    assertThat(Checks.holds(model, "AG (witness -> " + formula + ")")).as(formula).isTrue();
    assertThat(Checks.holds(model, "AG !witness")).isFalse();
  }

  /** Each part is signed so that it is true in the state marked 'here'. */
  private static String trueIn(LoadedModel model, Supplier<String> parts) {
    return Stream.generate(parts)
            .limit(4)
            .map(part -> (Checks.holds(model, "here -> " + part) ? "" : "!") + part)
            .collect(Collectors.joining(" & "))
        + " & K{a} (p | !p)";
  }

  /** The same with knowledge, coalitions and these further operators. It names both agents. */
  private static String strategicTrueIn(
      LoadedModel game, Samples samples, int depth, String... further) {
    var shapes =
        Stream.concat(
                Stream.of("K{a} #", "!K{a} #", "<<a>> X #", "<<b>> (# U #)"), Stream.of(further))
            .toArray(String[]::new);
    return trueIn(game, () -> samples.formula(depth, samples::literal, shapes)) + " & <<b>> X true";
  }

  /**
   * Runs through the states, all initial; state i is followed by {@code next}, and a sees {@code
   * view}.
   */
  private static LoadedModel runs(
      Samples samples,
      int size,
      IntPredicate initial,
      IntUnaryOperator next,
      IntFunction<Object> view) {
    var states =
        IntStream.range(0, size)
            .mapToObj(
                state ->
                    "'s%d': {'labels': [%s%s], 'next': ['s%d'], 'sees': {'a': '%s', 'b': %d}, 'implausible': [%s]}"
                        .formatted(
                            state,
                            state == 0 ? "'here', " : "",
                            samples.pick("", "'p'", "'q'", "'p', 'q'"),
                            next.applyAsInt(state),
                            view.apply(state),
                            state % 2,
                            state >= 2 ? samples.pick("", "'b'") : ""));
    return Models.load(
        "{'initial': "
            + IntStream.range(0, size)
                .filter(initial)
                .mapToObj(state -> "'s" + state + "'")
                .toList()
            + ", 'states': {"
            + states.collect(Collectors.joining(","))
            + "}}");
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsOnSomeRunsGetsAModel(int seed) {
    var samples = new Samples(seed);
    var model =
        runs(samples, 5, state -> true, state -> samples.below(5), state -> samples.below(2));
    assertHasModel(
        trueIn(
            model,
            () ->
                samples.formula(
                    3,
                    samples::literal,
                    "K{a} #",
                    "K{b} #",
                    "B{b} #",
                    "DK{a,b} #",
                    "CK{a,b} #",
                    "!#",
                    "# | #",
                    "X #",
                    "# U #",
                    "G #")));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsInSomeGameGetsAModelWithOneInitialState(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(
            samples.deterministicGame().replaceFirst("'labels': \\[", "'labels': ['here', "));
    var formula = strategicTrueIn(model, samples, 2, "[[a]] F #", "AG #", "EF #", "# | #");
    assertHasModel(formula);
    assertHasModel(formula, "uis");
  }

  /** With the time in the agent's view, a tree of depth two with loops is a synchronous model. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsInASynchronousGameIsNeverUnsat(int seed) {
    var samples = new Samples(seed);
    var game =
        samples
            .game(
                6,
                state ->
                    state == 0
                        ? new int[] {1, 2}
                        : new int[] {3 + samples.below(3), 3 + samples.below(3)})
            .replaceAll("('to': \\['s\\d'), 's\\d'", "$1");
    var time = new int[1];
    var timed =
        Pattern.compile("'a': (\\d)}, 'moves'")
            .matcher(game.replaceFirst("'labels': \\[", "'labels': ['here', "))
            .replaceAll(
                found ->
                    "'a': '"
                        + (time[0] < 3 ? (time[0]++ + 1) / 2 + ":$1" : "late" + time[0]++)
                        + "'}, 'moves'");
    var formula = strategicTrueIn(Models.load(timed), samples, 3, "AF #", "EG #");
    assertThat(satisfiable(formula, "sync", "uis").verdict()).as(formula).isEqualTo(Verdict.SAT);
  }

  /**
   * Three runs of four steps, the last two in a loop. Views split over time, merge over time, or
   * stay.
   */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsForAnAgentWithOrWithoutMemoryIsNeverUnsat(int seed) {
    var samples = new Samples(seed);
    int[][] groups = {{0, 1, 2, 2}, {2, 1, 0, 0}, {1, 1, 1, 1}};
    String[][] assumed = {
      {"sync", "no-forgetting"}, {"sync", "no-learning"}, {"sync", "no-forgetting", "no-learning"}
    };
    for (int kind = 0; kind < groups.length; kind++) {
      int[] finest = groups[kind];
      var model =
          runs(
              samples,
              12,
              state -> state % 4 == 0,
              state -> state % 4 == 3 ? state - 1 : state + 1,
              state -> state % 4 + ":" + Math.min(state / 4, finest[state % 4]));
      var formula =
          trueIn(
              model,
              () ->
                  samples.formula(
                      3, samples::literal, "K{a} #", "!K{a} #", "X #", "F #", "G #", "# U #"));
      assertThat(satisfiable(formula, assumed[kind]).verdict()).as(formula).isEqualTo(Verdict.SAT);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      K{a} G p & F !K{a} p                          ; sync                ; SAT
      K{a} G p & F !K{a} p                          ; sync no-forgetting  ; UNSAT
      X K{a} p & !K{a} X p                          ; sync no-forgetting  ; SAT
      X K{a} p & !K{a} X p                          ; sync no-learning    ; UNSAT
      AF q & AG (q -> AX q) & AG !K{a} q            ; uis                 ; SAT
      AF q & AG (q -> AX q) & AG !K{a} q            ; sync uis            ; UNSAT
      B{a} p & B{a} !p                              ; anywhere            ; UNSAT
      """)
  void assumptionsChangeVerdicts(String formula, String assumed, Verdict verdict) {
    assertThat(satisfiable(formula, assumed.split(" ")).verdict()).isEqualTo(verdict);
  }

  @Test
  void aGroupsModelSplitsWhatOnlyTheGroupKnows() {
    assertHasModel("DK{a,b} p & !K{a} p & !K{b} p & K{a} !K{b} p & K{b} !K{a} p");
  }
}
