package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.logic.Formula;

/** {@code translate --strategies memoryless}, held against {@code check} with the same option. */
class TranslateCommandTest {
  private static final String QCTL_STAR =
      "EX #;AX #;E (# U #);AF #;EG #;AG #;E (GF # & GF !#);A (FG # | X X #);E ((# <-> X #) U #);"
          + "E>=2 X #;# & #;# <-> #;!#;exists u. #;forall u. (u -> #);E exists u. (X u & F #)";
  private static final String STRATEGIC =
      ";<<a>> (GF # & GF !#);<.a.> G [.b.] F #;forall x. exists y. (a,x)(b,y) X X #;K{a} #";

  @TempDir private Path folder;

  private static Run memoryless(Object... arguments) {
    return Run.of(
        Stream.concat(Stream.of(arguments), Stream.of("--strategies", "memoryless")).toArray());
  }

  private List<String> translated(Path model, Path formulas, String target) throws IOException {
    boolean json = target.equals("plain") || target.equals("atl-sc-game");
    Path result = folder.resolve(json ? "result.json" : "result.txt");
    Run run = memoryless("translate", model, "--formulas", formulas, "--to", target, "-o", result);
    assertThat(run.status()).as(run.err()).isZero();
    for (String line : json ? List.<String>of() : Files.readAllLines(result)) {
      String matrix =
          target.equals("qctl") ? "" : line.replaceFirst("^((exists|forall) [^.]*\\. )*", "");
      assertThat(Formula.parse(line).fragment()).isIn("QCTL", "CTL", "propositional");
      assertThat(matrix).doesNotContain("exists", "forall");
    }
    return (json ? memoryless("check", result) : memoryless("check", model, "--formulas", result))
        .verdicts();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          EX forall z. (z -> EX z)              ; false
          E (GF p & GF q)                       ; true
          A (FG !p | FG !q)                     ; false
          E ((p <-> X !p) U (p & q))            ; false
          E ((p <-> X !p) U q)                  ; true
          EG exists z. (z & EX !z)              ; true
          AG exists z. (z & AX AX AX !z)        ; false
          """)
  void pathsMayCrossThemselves(String formula, String verdict) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"initial": ["hub"], "states": {"hub": {"next": ["left", "right"]},
             "left": {"labels": ["p"], "next": ["hub", "right"]},
             "right": {"labels": ["q"], "next": ["hub", "left"]}}}""");
    Path formulas = Files.writeString(folder.resolve("formulas.txt"), formula);
    assertThat(memoryless("check", model, "-f", formula).verdicts()).containsExactly(verdict);
    for (String target : List.of("plain", "atl-sc-game", "qctl", "prenex")) {
      assertThat(translated(model, formulas, target)).as(target).containsExactly(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource({"plain", "atl-sc-game", "qctl", "prenex"})
  void randomFormulasKeepTheirVerdicts(String target) throws IOException {
    var seen = new ArrayList<String>();
    for (int seed = 0; seed < Integer.getInteger("seeds", 3); seed++) {
      var random = new SplittableRandom(seed);
      String[] shapes = (QCTL_STAR + (target.equals("plain") ? STRATEGIC : "")).split(";", -1);
      List<String> texts =
          Stream.generate(() -> formula(random, shapes, 2))
              .map(text -> (random.nextBoolean() ? "exists u. " : "forall u. ") + text)
              .filter(text -> !text.matches(".*K\\{a}.*u.*"))
              .distinct()
              .limit(10)
              .toList();
      Path model = Files.writeString(folder.resolve("model.json"), game(random));
      Path formulas = Files.write(folder.resolve("formulas.txt"), texts);
      List<String> expected = memoryless("check", model, "--formulas", formulas).verdicts();
      assertThat(translated(model, formulas, target)).as("%s", texts).isEqualTo(expected);
      seen.addAll(expected);
    }
    assertThat(seen).containsOnly("true", "false");
  }

  private static String formula(SplittableRandom random, String[] shapes, int depth) {
    if (depth == 0) {
      return List.of("p", "u", "u", "!u").get(random.nextInt(4));
    }
    var text = new StringBuilder("(");
    for (char c : shapes[random.nextInt(shapes.length)].toCharArray()) {
      text.append(c == '#' ? formula(random, shapes, depth - 1) : c);
    }
    return text + ")";
  }

  private static String game(SplittableRandom random) {
    return IntStream.range(0, 3)
        .mapToObj(
            state ->
                "'s%d': {'labels': [%s], 'owner': '%s', 'next': %s}"
                    .formatted(
                        state,
                        state == 1 || random.nextInt(3) == 0 ? "'p'" : "",
                        random.nextBoolean() ? "a" : "b",
                        IntStream.of((state + 1) % 3, random.nextInt(3))
                            .distinct()
                            .mapToObj(next -> "'s" + next + "'")
                            .toList()))
        .collect(
            Collectors.joining(", ", "{'agents': ['a', 'b'], 'initial': ['s0'], 'states': {", "}}"))
        .replace('\'', '"');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          atl-sc ; <.even.> GF match             ; cannot follow every play
          eq2ctl ; EF match                      ; two blocks
          mso    ; EF match                      ; unwinding
          qctl   ; AG O match                    ; past operators
          plain  ; AG O match                    ; past operators
          plain  ; exists z:{}. EF z             ; perfect information
          prenex ; A exists z. (z & X !z)        ; stays on its path
          """)
  void whatStructuresCannotSayIsRefused(String target, String formula, String cause) {
    Run run =
        memoryless(
            "translate", Run.example("matching-pennies.json"), "--to", target, "-f", formula);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"prenex", "mso"})
  void theReasonForUnknownIsTheTranslation(String target) {
    // Each equivalence doubles the quantifiers below it.
    String formula = "(".repeat(40) + "p" + " <-> exists z. EX (z & q))".repeat(40);
    Run run = Run.of("translate", "--to", target, "-f", formula, "--timeout=0.2");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).containsPattern("while (reading|translating) the formula");
  }

  @Test
  @Timeout(30)
  void writingSharedSubformulasOutKeepsToTheTimeout() {
    String formula = "(".repeat(40) + "match" + " <-> EX match)".repeat(40);
    Run run =
        Run.of("translate", Run.example("matching-pennies.json"), "-f", formula, "--timeout=0.3");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).startsWith("unknown: time limit reached");
  }

  @ParameterizedTest
  @CsvSource({"plain", "atl-sc-game"})
  void aRepeatedFormulaKeepsItsLine(String target) {
    Path out = folder.resolve("twice.json");
    Run.of(
        "translate",
        Run.example("matching-pennies.json"),
        "--to",
        target,
        "-o",
        out,
        "-f",
        "EF match",
        "-f",
        "AG match",
        "-f",
        "EF match");
    assertThat(Run.of("check", out).verdicts()).containsExactly("true", "false", "true");
  }

  @Test
  void theHelpSaysWhichSemanticsIsKept() {
    assertThat(Run.of("translate", "--help").out())
        .contains("tree semantics", "structure semantics");
  }
}
