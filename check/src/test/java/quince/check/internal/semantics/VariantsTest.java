package quince.check.internal.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.Semantics.Reading;

/** The semantics of the papers, against each other where they must agree. */
class VariantsTest {
  private static final String FORK =
      "{'agents': ['a'], 'initial': ['s'], 'states': {'s': {'next': ['l', 'r']},"
          + "'l': {'labels': ['p'], 'sees': {'a': 0}, 'owner': 'a', 'next': ['s', 'm']}, 'r': {'sees': {'a': 0}, 'owner': 'a', 'next': ['m', 's']},"
          + "'m': {'labels': ['q'], 'next': ['s']}}}";

  private static Options under(Reading reading) {
    return Options.DEFAULT.with(Semantics.CLASSICAL.with(reading));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void memoryfulAndClassicalEmbedInEachOther(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (int round = 0; round < 4; round++) {
      var outer = samples.pick("AG ", "EF ", "<<b>> GF ", "AX ");
      var inner = samples.pick("<<a>> ", "[[a]] ", "E ", "A ");
      var goal = samples.ltl(2, () -> samples.pick("p", "!q", "Y q"));
      assertThat(
              Checks.holds(
                  model, outer + inner + "F (present & " + goal + ")", under(Reading.MEMORYFUL)))
          .as(outer + inner + goal)
          .isEqualTo(Checks.holds(model, outer + inner + goal));
      assertThat(Checks.holds(model, outer + inner + goal, under(Reading.MEMORYFUL)))
          .as(outer + inner + goal)
          .isEqualTo(Checks.holds(model, outer + inner + "O (!Y true & " + goal + ")"));
      var formula = outer + inner + goal;
      Checks.witness(model, formula, under(Reading.MEMORYFUL))
          .ifPresent(
              text ->
                  assertThat(Checks.verify(model, formula, under(Reading.MEMORYFUL), text))
                      .isTrue());
    }
  }

  private static String goal(Samples samples, String bindings) {
    return bindings
        + " ("
        + samples
            .pick("GF #", "FG #", "F #", "GF # -> GF q", "G (# -> X q)")
            .replace("#", samples.literal())
        + ")";
  }

  /**
   * The idle agent c puts an existential quantifier first, which sends the sentence to the other
   * algorithm.
   */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void onGamesWithCyclesTimelineIsElementaryWhenUniversalsComeFirst(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(
            samples
                .deterministicGame()
                .replace("['a', 'b']", "['a', 'b', 'c']")
                .replace("'moves'", "'actions': {'c': ['idle']}, 'moves'"));
    for (int round = 0; round < 3; round++) {
      var formula =
          "exists w. forall x. exists y, z. (c,w) ("
              + goal(samples, "(a,x)(b,y)")
              + samples.pick(" & ", " <-> ", " | ")
              + goal(samples, samples.pick("(a,z)(b,x)", "(a,y)(b,z)"))
              + ")";
      assertThat(Checks.holds(model, formula, under(Reading.TIMELINE)))
          .as(formula)
          .isEqualTo(Checks.holds(model, formula, under(Reading.ELEMENTARY)));
    }
  }

  /** Agent b moves first, and a answers in a state that shows b's move. */
  private static final String ANSWER =
      "{'agents': ['a', 'b'], 'initial': ['s'], 'states': {'s': {'owner': 'b', 'next': ['l', 'r']},"
          + "'l': {'owner': 'a', 'next': ['won', 'lost']}, 'r': {'owner': 'a', 'next': ['won', 'lost']},"
          + "'won': {'labels': ['p'], 'next': ['won']}, 'lost': {'next': ['lost']}}}";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          forall y. (a,y) (A F p -> A F p)                  ; true
          forall y. (a,y) (E F p | A G !p)                  ; true
          forall y. (a,y) (A G !p | E F p)                  ; true
          forall y. (a,y) (E F p <-> !A G !p)               ; true
          forall y. exists x. (a,y) E F p <-> (a,x) A F p   ; false
          forall y. exists x. (a,y) A F p <-> (a,x) A F p   ; true
          forall y. exists x. (a,y) E F p <-> (a,x) A G !p  ; false
          """)
  void pathQuantifiersAreNoStrategiesOfThePrefix(String formula, boolean holds) {
    for (Reading reading : List.of(Reading.ELEMENTARY, Reading.TIMELINE)) {
      assertThat(Checks.holds(Models.load(ANSWER), formula, under(reading)))
          .as("%s", reading)
          .isEqualTo(holds);
    }
  }

  /** Gardy's Theorem 7.22: exactly one of a semi-stable sentence and its dual holds. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void onGamesWithCyclesTimelineIsDeterminedForSemiStableGoals(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.deterministicGame());
    for (String shape :
        List.of("%1$s & %2$s", "%1$s & %2$s | %3$s", "%1$s & %2$s | %2$s & %3$s | %1$s & %3$s")) {
      var matrix =
          "("
              + shape.formatted(
                  goal(samples, "(a,x)(b,y)"),
                  goal(samples, "(a,z)(b,y)"),
                  goal(samples, "(a,y)(b,x)"))
              + ")";
      assertThat(
              Checks.holds(
                  model, "exists x. forall y. exists z. " + matrix, under(Reading.TIMELINE)))
          .as(matrix)
          .isNotEqualTo(
              Checks.holds(
                  model, "forall x. exists y. forall z. !" + matrix, under(Reading.TIMELINE)));
    }
  }

  /**
   * A goal that is restarted wherever it is asked reads the floating strategy's first move, which
   * is memoryless.
   */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void floatingFirstMovesAreMemoryless(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(samples.game(3, state -> new int[] {(state + 1) % 3, samples.below(3)}));
    var formula =
        samples.pick("exists x. forall y.", "forall x. exists y.", "exists x, y.")
            + samples.pick(" AG ", " EF ", " A GF ")
            + "((a,x)(b,y) X "
            + samples.literal()
            + " <-> "
            + samples.literal()
            + ")";
    assertThat(Checks.holds(model, formula, under(Reading.FLOATING)))
        .as(formula)
        .isEqualTo(
            Checks.holds(model, formula, Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      exists u. AG (u <-> p)                      ; true
      exists u:{a}. AG (u <-> p)                  ; false
      exists u:{a}. AG (u <-> q)                  ; true
      exists x. (a,x) AX (p <-> X q)              ; true
      exists x:{a}. (a,x) AX (p <-> X q)          ; false
      forall u:{}. exists x:{a}. (a,x) AX (u <-> X q) ; true
      exists u. p & u | !u & exists v:{a}. AX v   ; true
      """)
  void observationsLimitWhatANameSees(String formula, boolean holds) {
    assertThat(Checks.holds(Models.load(FORK), formula)).isEqualTo(holds);
  }

  @Test
  void aWitnessMustNotSeeMoreThanItsQuantifier() {
    var model = Models.load(FORK);
    var text = Checks.witness(model, "exists u. AG (u <-> p)", Options.DEFAULT).orElseThrow();
    assertThat(Checks.verify(model, "exists u:{a}. AG (u <-> p)", Options.DEFAULT, text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      CLASSICAL  ; forall u. exists v:{a}. AG (u <-> v)       ; undecidable: .*'u' tells 'l' from 'r' and 'v' does not.*--strategies memoryless.*
      CLASSICAL  ; E F present                                ; malformed: .*--semantics memoryful.*
      MEMORYFUL  ; present                                    ; malformed: .*needs a coalition.*
      MEMORYFUL  ; exists x. (a,x) F p                        ; unsupported: .*only for ATL.*
      TIMELINE   ; E F p                                      ; unsupported: .*one successor.*
      FLOATING   ; exists x. (a,x) G exists y. (a,y) X (a,x) X p ; unsupported: .*one prefix.*
      """)
  void whatCannotBeAnsweredSaysWhy(Reading reading, String formula, String reason) {
    assertThat(Checks.refusal(Models.load(FORK), formula, under(reading))).matches(reason);
  }

  @Test
  void lookAlikeStatesWithDifferentActionsAreNamed() {
    var model = Models.load(FORK.replace("'next': ['m', 's']", "'next': ['m']"));
    assertThat(
            Checks.refusal(
                model,
                "<<a>> F q",
                Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1).withUniform(true))))
        .contains(
            "states 'l' and 'r' look alike to strategy 'a', but its actions there are [m, s] and [m]");
  }
}
