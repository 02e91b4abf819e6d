package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A formula that is refused gets a verdict with a cause, and with its origin. */
class RefusalsTest {
  private static final String DUEL =
      """
      {'agents': ['ann', 'bob'], 'initial': ['s'], 'states': {
        's': {'labels': ['p'], 'owner': 'ann', 'next': ['s', 't']}, 't': {'next': ['t']}}}""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      quoteCharacter = '`',
      textBlock =
          """
      <<an>> F p                         / malformed: f: unknown agent 'an'; the nearest known one is 'ann'
      K{bbo} p                           / the nearest known one is 'bob'
      (ann,x) A F p                      / strategy 'x' is not quantified
      exists x. (ann,x) F p              / agent 'bob' is not bound at 'F p'
      exists x. (ann,x)(bob,x) F p       / no action in common in state 's'
      exists x. x & (ann,x) A F p        / both as a strategy and as a proposition
      exists x. K{ann} x                 / cannot be used inside
      exists x:{nan}. x                  / unknown agent
      <<>> F present                     / --semantics memoryful
      AG <.ann.> G Y EX p                / unsupported
      """)
  void badFormulasSayWhy(String formula, String reason) {
    var report =
        new Checker().check(Model.parse(DUEL.replace('\'', '"')), Property.of(formula, "f", 0));
    assertThat(report.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(report.reason()).contains(reason);
  }
}
