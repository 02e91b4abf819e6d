package quince.sat.internal.strategic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.sat.internal.Searches;
import quince.sat.internal.Searches.Verdict;
import quince.sat.internal.question.Restrictions;

/** Satisfiability of QCTL* against model checking. */
class EmptinessTest {
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void whatHoldsSomewhereIsSatisfiable(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (int round = 0; round < 6; round++) {
      var formula = "(" + samples.qctl(3) + ")";
      var holding = Checks.holds(model, formula) ? formula : "!" + formula;
      assertThat(Searches.satisfiable(holding, Options.DEFAULT, Restrictions.NONE).verdict())
          .as(holding)
          .isEqualTo(Verdict.SAT);
    }
  }
}
