package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.check.Effort;
import quince.logic.Formula;

/** Validity and equivalence, which the planner turns into satisfiability. */
class EquivalenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      E>=2 X p            ; exists u. EX (p & u) & EX (p & !u)            ; TRUE
      E=1 X p             ; EX p & forall u. EX (p & u) -> AX (p -> u)    ; TRUE
      E>0 X p & E<2 X p   ; E=1 X p                                       ; TRUE
      E>=3 X p            ; E>=2 X p                                      ; FALSE
      G p                 ; AG p                                          ; TRUE
      F G p               ; AF AG p                                       ; FALSE
      X !p                ; !X p                                          ; TRUE
      G (q -> O p)        ; !(!p U (q & !p))                              ; TRUE
      forall z. exists y. G (y <-> X z)   ; true                          ; TRUE
      forall z. exists y. A G (y <-> X z) ; true                          ; FALSE
      """)
  void equivalences(String first, String second, Verdict expected) {
    var result = new Checker().equivalent(Formula.parse(first), Formula.parse(second));
    assertThat(result.verdict()).isEqualTo(expected);
    assertThat(result.model().isPresent()).isEqualTo(expected == Verdict.FALSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          E exists z. F p                         ; EF p            ; TRUE
          E exists z. F p                         ; AF p            ; FALSE
          A exists z. (X z & EX !z)               ; E>=2 X true     ; TRUE
          A exists z. (G (z <-> X p) & F z)       ; AX AF p         ; TRUE
          G exists z. (z & X !z & F p)            ; GF p            ; TRUE
          """)
  void satisfiabilityAndAutomataReadQuantifiersOnPathsAlike(
      String first, String second, Verdict same) {
    Formula one = Formula.parse(first);
    Formula other = Formula.parse(second);
    assertThat(new Checker().equivalent(one, other).verdict()).isEqualTo(same);
    assertThat(
            TreeAutomaton.of(one)
                .findDifference(TreeAutomaton.of(other), TreeAutomaton.Leaves.FORBIDDEN)
                .isEmpty())
        .isEqualTo(same == Verdict.TRUE);
  }

  @Test
  void oneInitialStateRefutes(@TempDir Path folder) throws IOException {
    var partial =
        "{'initial': ['on', 'off'], 'states': {'on': {'labels': ['p'], 'next': ['on']}, 'off': {'labels': ['!p'], 'next': ['off']}}}";
    var checker =
        new Checker()
            .withBounds(2, 2)
            .withEvidence(Effort.ALWAYS)
            .withPartialModel(
                Files.writeString(folder.resolve("partial.json"), partial.replace('\'', '"')));
    for (String text : List.of("p", "!p", "G p", "F O p")) {
      var formula = Formula.parse(text);
      assertThat(checker.valid(formula).verdict()).as(text).isEqualTo(Verdict.FALSE);
      assertThat(checker.satisfiable(formula).verdict()).as(text).isEqualTo(Verdict.UNSAT);
      assertThat(checker.equivalent(formula, Formula.parse("true")).verdict())
          .as(text)
          .isEqualTo(Verdict.FALSE);
    }
    assertThat(checker.valid(Formula.parse("p <-> AG p")).verdict()).isEqualTo(Verdict.TRUE);
  }
}
