package quince.sat.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.InputException;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.check.fixtures.Methods;
import quince.check.internal.method.Method;
import quince.check.internal.question.Options;
import quince.logic.internal.Term;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;

/** Satisfiability of LTL, against tree automata. */
class TableauTest {
  /** A counter that makes every lasso too long for the SAT solver's first try. */
  private static final String SLOW =
      " & t & G (t -> "
          + IntStream.rangeClosed(1, 16)
              .mapToObj(i -> "X ".repeat(i) + "!t & ")
              .collect(Collectors.joining())
          + "X ".repeat(17)
          + "t)";

  private static void assertFinds(
      String formula, List<Method<LinearMethods, Finding>> methods, boolean satisfiable) {
    var budget = Budget.unlimited();
    var question =
        SatQuestion.of(
            Term.parse(formula), true, false, Restrictions.NONE, Options.DEFAULT, budget);
    var found =
        Methods.first(List.of(Methods.chain(LinearMethods.OBLIGATIONS, methods)), question, budget)
            .answer();
    assertThat(found.satisfiable()).as(formula).isEqualTo(satisfiable);
    assertThat(found.model().get().isPresent()).as(formula).isEqualTo(satisfiable);
  }

  @Test
  void theTableauFindsALassoThatIsTooLongForTheFirstTry() {
    assertThatThrownBy(() -> assertFinds("p" + SLOW, List.of(LinearMethods.SHORT_LASSOS), true))
        .isInstanceOf(InputException.class);
    assertFinds("p" + SLOW, List.of(LinearMethods.TABLEAU), true);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void eachMethodAgreesWithTreeAutomata(int seed) {
    var samples = new Samples(seed);
    for (int round = 0; round < 4; round++) {
      Supplier<String> part =
          () ->
              samples.formula(
                  2,
                  samples::literal,
                  "X #",
                  "F #",
                  "G #",
                  "!#",
                  "# U #",
                  "# W #",
                  "# R #",
                  "# <-> #",
                  "Y #",
                  "# S #",
                  "H #");
      var formula = part.get() + " & G " + part.get();
      var expected =
          Searches.satisfiable("E (" + formula + ") & EX true", Options.DEFAULT, Restrictions.NONE);
      assertThat(expected.engine()).isEqualTo("eu");
      boolean satisfiable = expected.verdict() == Verdict.SAT;
      assertFinds(formula, List.of(LinearMethods.TABLEAU), satisfiable);
      assertFinds(formula, List.of(LinearMethods.SHORT_LASSOS, LinearMethods.TABLEAU), satisfiable);
      if (round == 0) {
        // The tableau takes seconds to build so long a word, and no search for lassos refutes.
        assertFinds(
            formula + SLOW,
            List.of(satisfiable ? LinearMethods.LONG_LASSOS : LinearMethods.TABLEAU),
            satisfiable);
      }
    }
  }
}
