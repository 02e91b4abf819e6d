package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.internal.Destination;

/** Formats, streams, and the files that no option names. */
@Timeout(120)
class OutputTest {
  private static final String MODEL =
      """
      {"initial": "s", "states": {"s": {"next": ["s", "t"]}, "t": {"labels": "p", "next": "t"}}}""";

  @TempDir private Path folder;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("m.json"), MODEL);
  }

  private Path jobs(String entry) throws IOException {
    return Files.writeString(
        folder.resolve("jobs.json"), ("{'jobs': [" + entry + "]}").replace('\'', '"'));
  }

  @Test
  void theModelIsNotLostToItsWitnessOrDrawing() {
    for (Run run :
        List.of(
            Run.of("check", model, "-f", "EF p", "--witness", model),
            Run.of("draw", model, "-o", folder.resolve("./m.json")))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("would change the input " + model);
    }
    assertThat(model).hasContent(MODEL);
  }

  @ParameterizedTest
  @CsvSource({
    "draw;#;-o, a.svg, <svg",
    "draw;#;-o, a.SVG, <svg",
    "draw;#;-o, a.dot, digraph",
    "draw;#;-o, svg, digraph",
    "draw;#;--svg;-o, a.txt, <svg",
    "check;#;-f;E F p;--witness, a.svg, <svg",
    "check;#;-f;E F p;--witness, a.gv, digraph",
    "check;#;-f;E F p;--witness, a.json, {",
    "sat;-f;EX p;--model-out, a.svg, <svg",
    "valid;-f;EX p;--model-out, a.dot, digraph",
    "automaton;draw;@written.eu;-o, a.svg, <svg",
    "automaton;draw;@written.eu;-o, a.dot, digraph",
    "automaton;from;-f;EF p;-o, a.svg, <svg",
    "automaton;complement;@written.eu;-o, a.dot, digraph",
    "automaton;empty;@generated.eu;--model-out, a.svg, <svg",
    "automaton;ltl;-f;GF p;-o, a.hoa, HOA",
    "translate;#;-f;EF p;-o, a.json, {",
    "translate;#;-f;EF p;--to;atl-sc-game;-o, a.json, {"
  })
  void theExtensionPicksTheFormat(String line, String name, String start) {
    var file = folder.resolve(name);
    var words =
        Stream.of(line.split(";"))
            .map(word -> word.equals("#") ? model : word.replace("@", Stored.FOLDER + "/"));
    assertThat(Run.of(Stream.concat(words, Stream.of(file)).toArray()).err()).isEmpty();
    assertThat(file).content().startsWith(start);
  }

  @Test
  void aFlagBeatsTheExtensionWithAWarning() {
    var file = folder.resolve("a.dot");
    assertThat(Run.of("draw", model, "--svg", "-o", file).err())
        .isEqualTo("warning: " + file + " is written as SVG, whatever its extension says\n");
    assertThat(file).content().startsWith("<svg");
  }

  @Test
  void aDanglingLinkIsWrittenThrough() throws IOException {
    var link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    Run.of("draw", model, "-o", link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("target")).content().startsWith("digraph");
  }

  @Test
  void aReadOnlyFileIsRefused() throws IOException {
    var file = Files.writeString(folder.resolve("kept"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(file), "root may write to any file");
    assertThat(Run.of("draw", model, "-o", file).err()).contains("permission denied");
    assertThat(file).hasContent("old");
  }

  @Test
  void aPipeIsOpenedOnceAndStaysAPipe() throws Exception {
    var pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    var run = CompletableFuture.supplyAsync(() -> Run.of("draw", model, "-o", pipe));
    assertThat(Files.readString(pipe)).startsWith("digraph");
    assertThat(run.get().status()).isZero();
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void aDescriptorIsAddedToIfItIsOpenForWriting() throws Exception {
    var log = Files.writeString(folder.resolve("log"), "earlier\n");
    try (var reading = new FileInputStream(log.toFile())) {
      assertThat(Run.of("draw", model, "-o", descriptor(log)).err())
          .contains("not open for writing");
      assertThat(reading).hasContent("earlier\n");
    }
    try (var adding = new FileOutputStream(log.toFile(), true)) {
      Run.of("draw", model, "-o", descriptor(log));
      adding.write('!');
    }
    assertThat(log).content().startsWith("earlier\ndigraph").endsWith("}\n!");
  }

  private static Path descriptor(Path file) throws IOException {
    var all = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(all));
    try (var open = Files.list(all)) {
      return open.filter(each -> Destination.isSameFile(each, file)).findFirst().orElseThrow();
    }
  }

  @Test
  void aDeviceTakesSeveralOutputs() {
    var run = Run.of("check", model, "-f", "E F p", "--witness=/dev/null", "--report=/dev/null");
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
  }

  @Test
  void aRedirectedStandardOutputIsNotReplaced() throws Exception {
    var log = Files.writeString(folder.resolve("log"), "earlier\n");
    Run.process("-Xmx96m", "check", model, "-f", "E F p", "--witness", "/dev/stdout")
        .redirectOutput(Redirect.appendTo(log.toFile()))
        .start()
        .waitFor();
    assertThat(log).content().startsWith("earlier\ntrue\tE F p\n{");
  }

  @Test
  void redirectionsAreInputsAndOutputsToo() throws Exception {
    var reading = Run.process("-Xmx96m", "draw", "-", "-o", model).redirectInput(model.toFile());
    var adding =
        Run.process("-Xmx96m", "draw", model).redirectOutput(Redirect.appendTo(model.toFile()));
    assertThat(reading.start().waitFor()).isEqualTo(2);
    assertThat(adding.start().waitFor()).isEqualTo(2);
    assertThat(model).hasContent(MODEL);
  }

  @Test
  void aTranslatorsScriptIsAnInput() throws IOException {
    var script = Files.writeString(folder.resolve("translate.sh"), "exit 1");
    var run =
        Run.of("check", model, "-f", "p", "--ltl-translator", "sh " + script, "--report", script);
    assertThat(run.err()).contains("would change the input " + script);
    assertThat(script).hasContent("exit 1");
  }

  @Test
  void mcmasKeepsAProgramThatIsNamedLikeItsOutput() throws IOException {
    var program = Files.copy(Stored.PROGRAM.file, folder.resolve("formula2.info"));
    var run = Run.of("mcmas", "-c", 2, "-p", folder, program);
    assertThat(run.err()).contains("would change the input " + program);
    assertThat(run.out()).doesNotContain("Formula number");
    assertThat(program).hasSameBinaryContentAs(Stored.PROGRAM.file);
  }

  @Test
  void aBatchKeepsTheFilesOfItsJobs() throws IOException {
    // An empty file would pass for results.
    var empty = Files.createFile(folder.resolve("empty"));
    for (String entry :
        List.of(
            "{'models': 'empty'}",
            "{'models': 'm.json', 'options': ['--formulas', 'empty']}",
            "{'command': 'sat', 'formulas': 'p', 'variants': [['--complete=./empty']]}",
            "{'command': 'equilibrium', 'models': 'm.json', 'options': ['--profile', 'empty']}")) {
      assertThat(Run.of("batch", jobs(entry), "-o", empty).err())
          .contains("would change the input");
    }
    assertThat(empty).isEmptyFile();
  }

  @Test
  void aBatchPrintsForADashAndWarnsOfAMisleadingName() throws IOException {
    var jobs = jobs("{'models': 'm.json', 'formulas': 'EF p'}");
    assertThat(Run.of("batch", jobs, "-o", "-").out()).startsWith("{\"job\"");
    var results = folder.resolve("results.csv.gz");
    assertThat(Run.of("batch", jobs, "-o", results).err())
        .startsWith("warning: " + results + " is written as plain JSON Lines");
  }

  @Test
  void evidenceThatWillNotBeWrittenGetsAWarning() {
    var game = Stored.GAME.file;
    assertThat(Run.of("equilibrium", game, "--print-formula", "--report", "-").err())
        .contains("warning: --witness, --explain and --report do nothing");
  }

  @Test
  void aClosedPipeEndsTheRun() throws IOException {
    var closed = Writer.nullWriter();
    closed.close();
    var err = new StringWriter();
    String[] line = {"check", model.toString(), "-f", "EF p", "-f", "malformed ("};
    assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), false, line)).isEqualTo(2);
    assertThat(err).hasToString("error: the output could not be written\n");
  }
}
