package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsplCommandsTest {
  private static final String COUNTER =
      """
      Agent C
        Vars: n : 0..2; end Vars
        Actions = {up};
        Protocol: Other : {up}; end Protocol
        Evolution: n = n + 1 if Action = up; end Evolution
      end Agent
      Evaluation top if C.n = 2; end Evaluation
      InitStates C.n = 0; end InitStates
      Formulae EF top; top; end Formulae
      """;

  @TempDir private Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("counter.ispl"), text);
  }

  @Test
  void mcmasPrintsTheLinesThatScriptsReadAndSucceedsOnFalse() throws IOException {
    var run = Run.of("mcmas", "-k", "-a", "-v", "1", write(COUNTER));
    assertThat(run.out())
        .contains(
            "has been parsed successfully.",
            "Attention: there are deadlock states in the model!",
            "arithmetic overflows",
            "  n = 2")
        .contains(
            "  Formula number 1: (EF top), is TRUE in the model",
            "  Formula number 2: (top), is FALSE in the model")
        .contains(
            "done, 2 formulae successfully read and checked", "number of reachable states = 3");
    assertThat(run.status()).isZero();
  }

  @Test
  void mcmasFailsWithItsOwnStatus() throws IOException {
    var run = Run.of("mcmas", write(COUNTER.replace("end Vars", "end")));
    assertThat(run.out()).contains("has syntax error(s).");
    assertThat(run.status()).isEqualTo(255);
    var uniform = Run.of("mcmas", "-uniform", "-ufgroup", "nobody", write(COUNTER));
    assertThat(uniform.err()).contains("unknown group");
    assertThat(uniform.out()).doesNotContain("in the model");
    assertThat(uniform.status()).isEqualTo(255);
  }

  @ParameterizedTest
  @CsvSource({
    "B.b = true, '', true false true false",
    "B.b = true, Other : {stay};, true false true false",
    "C.n = 0 and C.n = 1, '', true true true true"
  })
  void aTranslationKeepsTheVerdictsOfEveryDialect(String initial, String other, String verdicts)
      throws IOException {
    var formulas =
        List.of(
            "K(B, !low)",
            "#PR <<s>> <<t>> (C,s) (B,t) X (K(B, !low) or low)",
            "LTL G GCK(g, !low)",
            "#PR [[s]] [[t]] (C,s) (B,t) (!low and GCK(g, !low))");
    var program =
        """
        Agent C Vars: n : 0..2; end Vars Actions = {stay}; Protocol: n > 0 : {stay}; %s end Protocol Evolution: end Evolution end Agent
        Agent B Vars: b : boolean; end Vars Actions = {stay}; Protocol: Other : {stay}; end Protocol Evolution: end Evolution end Agent
        Evaluation low if C.n = 0; end Evaluation InitStates %s; end InitStates
        Groups g = {B, C}; end Groups Fairness !low; end Fairness Formulae %s; end Formulae
        """
            .formatted(other, initial, String.join("; ", formulas));
    var plain = folder.resolve("plain.json");
    assertThat(Run.of("check", write(program)).verdicts()).containsExactly(verdicts.split(" "));
    Run.of("translate", write(program), "-o", plain);
    assertThat(Run.of("check", plain).verdicts()).containsExactly(verdicts.split(" "));
  }

  @Test
  void infoCountsStatesAndFaults() throws IOException {
    assertThat(Run.of("info", write(COUNTER)).out().lines())
        .contains(
            "agents: C",
            "reachable states: 3",
            "deadlocked states: 1",
            "overflowing states: 1",
            "formulas: 2");
  }

  @Test
  void verdictsKeepTheirOrderWhenTwoThreadsShareTheWork() throws IOException {
    var run =
        Run.of(
            "check",
            Run.example("matching-pennies.json"),
            "--timeout",
            "2",
            "-f",
            "match",
            "-f",
            CheckCommandTest.HUGE,
            "-f",
            "EF match",
            "-f",
            "(",
            "-f",
            "AG match");
    assertThat(run.verdicts()).containsExactly("false", "unknown", "true", "error", "false");
  }
}
