package quince.translate.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.base.internal.Budget;
import quince.logic.Semantics;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;

/** The shape of the prenex form. That it keeps verdicts is tested with the engines. */
class PrenexTest {
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void afterThePrefixComesPlainCtl(int seed) {
    var samples = new Samples(seed);
    for (int round = 0; round < 4; round++) {
      var formula = Term.parse(samples.qctl(2));
      var matrix = Prenex.of(formula, Semantics.CLASSICAL, Budget.unlimited());
      while (matrix.kind() == Operator.Kind.QUANTIFIER) {
        matrix = matrix.first();
      }
      assertThat(matrix.fragment()).as("%s", formula).isIn("CTL", "propositional");
    }
  }
}
