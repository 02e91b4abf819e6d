package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WitnessCommandsTest {
  private static final Path RADIO = Run.example("nash-equilibrium.json");
  private static final String BOTH = "<<a,b>> (GF a_heard & GF b_heard)";
  private static final String ALWAYS_A =
      """
      {"initial": ["s"], "nodes": {
        "s": {"state": "slot", "choices": {"a": "send", "b": "wait"}, "next": ["s", "x", "y", "z"]},
        "x": {"state": "from a", "next": ["s"]},
        "y": {"state": "from b", "next": ["s"]},
        "z": {"state": "collision", "next": ["s"]}}}
      """;

  @TempDir private Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("w.json"), text);
  }

  @Test
  void aStrategyWithMemoryIsWrittenAndAccepted() {
    var file = folder.resolve("w.json");
    assertThat(Run.of("check", RADIO, "-f", BOTH, "--witness", file).verdicts())
        .containsExactly("true");
    assertThat(Run.of("verify", RADIO, "-f", BOTH, "--witness", file).status()).isZero();
  }

  @Test
  void aBadStrategyIsRejectedWithAPlay() throws IOException {
    assertThat(
            Run.of("verify", RADIO, "-f", "<<a,b>> GF a_heard", "--witness", write(ALWAYS_A))
                .status())
        .isZero();
    var run = Run.of("verify", RADIO, "-f", BOTH, "--witness", write(ALWAYS_A));
    assertThat(run.err())
        .contains("rejected", "0:  s  slot    a=send, b=wait", "1:  x  from a", "and again from 0");
    assertThat(run.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"send\"|\"shout\"|node 's' of the witness: 'a' cannot be 'shout'",
        "\"b\": \"wait\"|\"c\": \"wait\"|node 's' of the witness: the formula's first block does not choose 'c'",
        "\"collision\"|\"toss\"|w.json:5:18: node 'z': the model has no reachable state 'toss'",
        ", \"z\"]|]|node 's': it has no next node for the successor 'collision'",
        "\"initial\": [\"s\"]|\"initial\": [\"x\"]|node 'x': its state is not initial"
      },
      quoteCharacter = '`')
  void aWitnessThatDoesNotFitIsRefusedByNode(String from, String to, String message)
      throws IOException {
    var run = Run.of("verify", RADIO, "-f", BOTH, "--witness", write(ALWAYS_A.replace(from, to)));
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aTraceMustBeAPlayThatBreaksTheFormula() throws IOException {
    var trace = write("{\"traces\": [{\"prefix\": [], \"cycle\": [\"slot\", \"collision\"]}]}");
    assertThat(Run.of("verify", RADIO, "-f", "G !noise", "--witness", trace).status()).isZero();
    assertThat(Run.of("verify", RADIO, "-f", "G !a_heard", "--witness", trace).status())
        .isEqualTo(1);
    var jump = write("{\"traces\": [{\"prefix\": [\"slot\"], \"cycle\": [\"collision\"]}]}");
    assertThat(Run.of("verify", RADIO, "-f", "G !noise", "--witness", jump).err())
        .contains("no step from 'collision' to 'collision'");
  }

  @Test
  void aVerdictWithoutAWitnessLeavesTheFileAlone() throws IOException {
    var file = write("mine");
    var run = Run.of("check", RADIO, "-f", "<<a>> F a_heard", "--witness", file);
    assertThat(run.err()).contains("is not written", "only when it is true");
    assertThat(run.status()).isEqualTo(1);
    assertThat(file).hasContent("mine");
  }

  private static Run radio(Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("equilibrium", RADIO, "--goal", "a=GF a_heard", "--goal", "b=GF b_heard"),
                Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "nash, --some, G !(a_heard | b_heard), true",
    "nash, --all, F (a_heard | b_heard), false",
    "subgame-perfect, --some, GF a_heard & GF b_heard, true",
    "core, --all, F (a_heard | b_heard), true",
    "core, --all, GF a_heard & GF b_heard, false",
    "dominant, --some, true, false"
  })
  void eachConceptHasItsOwnAnswers(
      String concept, String question, String property, String verdict) {
    assertThat(radio("--concept", concept, question, property).verdicts()).containsExactly(verdict);
  }

  @Test
  void inOneRoundOfTheDilemmaBetrayalIsDominant() {
    var run =
        Run.of(
            "equilibrium",
            Run.example("prisoners-dilemma.json"),
            "--goal",
            "ann=X ann_free",
            "--goal",
            "bob=X bob_free",
            "--concept",
            "dominant",
            "--all",
            "X (betrayal & !ann_well & !bob_well)");
    assertThat(run.verdicts()).containsExactly("true");
    assertThat(
            Run.of(
                    "equilibrium",
                    Run.example("prisoners-dilemma.json"),
                    "--goal",
                    "ann=X ann_free",
                    "--concept",
                    "dominant")
                .verdicts())
        .containsExactly("true");
  }

  @Test
  void penniesHaveNoEquilibrium() {
    var run =
        Run.of(
            "equilibrium",
            Run.example("matching-pennies.json"),
            "--goal",
            "even=X match",
            "--goal",
            "odd=X !match");
    assertThat(run.out()).isEqualTo("false\tthere is a nash equilibrium\n");
  }

  @Test
  void aGivenProfileIsJudgedAndThePrintedFormulaAgrees() throws IOException {
    assertThat(radio("--profile", write(ALWAYS_A)).verdicts()).containsExactly("true");
    assertThat(radio("--profile", write(ALWAYS_A.replace("\"send\"", "\"wait\""))).verdicts())
        .containsExactly("false");
    var formula = radio("--all", "F a_heard", "--print-formula").out().strip();
    assertThat(Run.of("check", RADIO, "-f", formula).verdicts()).containsExactly("false");
    assertThat(radio("--goal", "c=p").err()).contains("unknown agent 'c'");
  }

  @Test
  void anIndifferentAgentHasAStrategyInTheProfile() throws IOException {
    assertThat(Run.of("equilibrium", RADIO, "--explain").err())
        .containsPattern("a=(send|wait), b=(send|wait)");
    var run =
        Run.of(
            "equilibrium",
            RADIO,
            "--goal",
            "a=X a_heard",
            "--concept",
            "dominant",
            "--profile",
            write(ALWAYS_A));
    assertThat(run.verdicts()).containsExactly("true");
  }

  @Test
  void aSimulationKeepsToTheWitness() throws IOException {
    var usual = System.in;
    try {
      System.setIn(
          new ByteArrayInputStream("2\n1\nback\nquit\n1\n".getBytes(StandardCharsets.UTF_8)));
      var run = Run.of("simulate", RADIO, "--witness", write(ALWAYS_A));
      assertThat(run.out())
          .contains("step 0: slot", "1) from a  a=send  b=wait", "step 1: from a {a_heard}")
          .doesNotContain("2)", "step 2");
      assertThat(run.err()).contains("type one of the numbers");
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void drawingsKeepNamesAsText() throws Exception {
    var model =
        Files.writeString(
            folder.resolve("m.json"),
            "{\"initial\": [\"a\\\"b</text>\"], \"states\": {\"a\\\"b</text>\": {\"next\": [\"a\\\"b</text>\"]}}}");
    assertThat(Run.of("draw", model).out()).contains("label=\"a\\\"b</text>\"");
    var svg = folder.resolve("m.svg");
    assertThat(Run.of("draw", model, "-o", svg).status()).isZero();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("text")
                .item(0)
                .getTextContent())
        .isEqualTo("a\"b</text>");
  }
}
