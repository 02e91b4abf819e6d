package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SatCommandTest {
  @TempDir Path folder;

  @Test
  void aModelIsAGameThatCheckAccepts() {
    var model = folder.resolve("model.json");
    var formula = "<<1>> X p /\\ <<1>> X ~p /\\ (<<2>> GF q \\/ false)";
    assertThat(
            Run.of("sat", "-f", formula, "--model-out", model, "--report", folder.resolve("r.html"))
                .verdicts())
        .containsExactly("sat");
    assertThat(Run.of("check", model, "-f", formula).verdicts()).containsExactly("true");
    assertThat(Run.of("info", model).out()).contains("agents: 1, 2", "reachable states: 2");
    assertThat(folder.resolve("r.html")).content().contains("<svg");
  }

  @Test
  void aCoreHasJustTheConflict() {
    var run = Run.of("sat", "--core", "-f", "<<1>> G p & q & <<2>> F !p & <<1>> F r");
    assertThat(run.verdicts()).containsExactly("unsat");
    assertThat(run.err()).isEqualTo("core: <<1>> G p\ncore: <<2>> F !p\n");
  }

  @Test
  void aCoreKeepsQuantifiersOnTheirPath() {
    assertThat(
            Run.of("sat", "--core", "-f", "G q & EF !q & EX p & EX !p & exists z. (z <-> X p)")
                .err())
        .isEqualTo("core: G q\ncore: E F !q\n");
    assertThat(Run.of("sat", "--core", "-f", "G q & EX p & !exists z. (z <-> X p)").err())
        .isEqualTo("core: A !(exists z. z <-> X p)\n");
  }

  @Test
  void unsatWithinBoundsSaysSo() {
    var run = Run.of("sat", "--max-states", 1, "-f", "<.a.> X p & <.a.> X !p");
    assertThat(run.verdicts()).containsExactly("unsat");
    assertThat(run.err()).contains("only within the bounds");
  }

  @Test
  void aPartialModelKeepsWhatItSays() throws IOException {
    var partial =
        Files.writeString(
            folder.resolve("partial.json"),
            """
        {"agents": ["a"], "actions": ["l", "r"], "initial": ["start"], "states": {
          "start": {"labels": ["!p"], "moves": [{"on": {"a": "l"}, "to": "trap"}]},
          "trap": {"labels": ["!p"], "next": ["trap"]}}}""");
    var model = folder.resolve("model.json");
    assertThat(
            Run.of("sat", "--complete", partial, "--max-states", 2, "-f", "<<a>> F p").verdicts())
        .containsExactly("unsat");
    assertThat(Run.of("sat", "--complete", partial, "--max-states", 4, "-f", "AF p").verdicts())
        .containsExactly("unsat");
    assertThat(
            Run.of("sat", "--complete", partial, "-f", "<<a>> F p", "--model-out", model)
                .verdicts())
        .containsExactly("sat");
    assertThat(model).content().contains("\"start\"", "\"trap\"", "\"added 1\"");
    assertThat(Run.of("check", model, "-f", "!p & EX p & EX AG !p").verdicts())
        .containsExactly("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      p & X !p & X X (p & Y !p)                 ; --max-states 2                           ; sat
      p & !K{a} p & B{a} !p                     ; --max-states 2                           ; sat
      p & !K{a} p & B{a} !p                     ; --max-states 1                           ; unsat
      <.a.> G <.b.> F p & EF !p                 ; --max-states 2 --max-actions 2           ; sat
      exists u. u & AX !u                       ; --max-states 1 --strategies memoryless   ; unsat
      exists u. u & AX !u                       ; --strategies memoryless                  ; sat
      !p & EF E F (present & O p)               ; --max-states 2 --semantics memoryful     ; sat
      """)
  void boundsTakeEveryLogic(String formula, String options, String verdict) {
    assertThat(
            Run.of(
                    Stream.concat(
                            Stream.of("sat", "-f", formula), Arrays.stream(options.split(" ")))
                        .toArray())
                .verdicts())
        .containsExactly(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      <.a.> G <.b.> F p                         ; --json                       ; undecidable: .*ATL_sc.*--max-states
      exists x, y. (a,x) F p <-> (a,y) G p      ; --json                       ; undecidable: .*SL.BG..*--max-states
      <<a>> F (present & p)                     ; --json                       ; unsupported: .*mATL
      <<a>> F p                                 ; --agents=b                   ; malformed: .*unknown agent 'a'
      G CK{a,b} p                               ; --assume=sync,no-forgetting  ; undecidable: .*common knowledge
      K{a} F K{b} p                             ; --assume=sync,no-learning    ; unsupported: .*decidable, but not supported
      K{a} <<a>> GF p                           ; --json                       ; unsupported: .*outside the known procedures
      K{a} p                                    ; --assume=synch               ; malformed: .*sync, uis, iis, no-forgetting, no-learning, anywhere
      """)
  void refusalsSayWhichKindTheyAre(String formula, String option, String message) {
    var run = Run.of("sat", "-f", formula, option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsPattern("^error: " + message);
  }

  /** A file's first line gives the command, and each formula its verdict. */
  @Test
  void theExampleFormulasHaveTheirStatedVerdicts() throws IOException {
    for (File file : Run.example("formulas").toFile().listFiles()) {
      var lines = Files.readAllLines(file.toPath());
      var command =
          Stream.concat(
              Arrays.stream(lines.get(0).split(" "))
                  .skip(2)
                  .takeWhile(word -> !word.equals("--formulas")),
              Stream.of("--formulas", file));
      assertThat(Run.of(command.toArray()).verdicts())
          .as(file.getName())
          .isNotEmpty()
          .isEqualTo(
              lines.stream()
                  .filter(line -> line.endsWith("]"))
                  .map(line -> line.substring(line.lastIndexOf('[') + 1, line.length() - 1))
                  .toList());
    }
  }
}
