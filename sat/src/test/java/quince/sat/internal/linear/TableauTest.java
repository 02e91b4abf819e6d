package quince.sat.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.check.fixtures.Methods;
import quince.check.internal.question.Options;
import quince.logic.internal.Term;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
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

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void theTableauAgreesWithTreeAutomata(int seed) {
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
      var found =
          Searches.satisfiable(
              formula + (round == 0 ? SLOW : ""), Options.DEFAULT, Restrictions.NONE);
      assertThat(found.verdict()).as(formula).isEqualTo(expected.verdict());
      assertThat(found.model().isPresent()).isEqualTo(found.verdict() == Verdict.SAT);
    }
  }

  @Test
  void onlyTheLongSearchFindsALongLasso() {
    var budget = Budget.unlimited();
    var question =
        SatQuestion.of(
            Term.parse("GF p & GF !p" + SLOW),
            true,
            false,
            Restrictions.NONE,
            Options.DEFAULT,
            budget);
    var obligations = Methods.first(List.of(LinearMethods.OBLIGATIONS), question, budget).answer();
    assertThat(LinearMethods.SHORT_LASSOS.procedure().apply(obligations, budget)).isEmpty();
    var found = LinearMethods.LONG_LASSOS.procedure().apply(obligations, budget).orElseThrow();
    assertThat(found.model().get().orElseThrow().size()).isGreaterThanOrEqualTo(17);
  }
}
