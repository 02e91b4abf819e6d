package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stated limits, in a process with a small heap. */
@Timeout(300)
class LimitsTest {
  private static final int FAR_TOO_DEEP = 2_000_000;

  @TempDir private Path folder;

  private String inSmallHeap(Stored stored, Path file) throws Exception {
    var process =
        Run.process("-Xmx96m", (Object[]) stored.arguments(file))
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    var said = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return process.waitFor() + " " + said;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      FORMULAS ; AG EF ; ( ; nested more than 20000 deep
      FORMULAS ; AG EF ; ! ; nested more than 20000 deep
      FORMULAS ; AG EF ; 'AG ' ; nested more than 20000 deep
      PROGRAM ; AF done ; ( ; nested more than 20000 deep
      PROGRAM ; Sender.bit = 1 ; ! ; nested more than 20000 deep
      MODULES ; G F ; ( ; nested more than 20000 deep
      WRITTEN_AUTOMATON ; [green] ; ( ; nested more than 20000 deep
      WORD_AUTOMATON ; !0 ; ! ; nested more than 20000 deep
      GAME ; ["slot ; [ ; must be a string
      """)
  void deepNestingIsRefused(Stored stored, String place, String opener, String cause)
      throws Exception {
    var file =
        Files.writeString(
            folder.resolve(stored.file.getFileName()),
            stored.text().replace(place, opener.repeat(FAR_TOO_DEEP) + place));
    assertThat(inSmallHeap(stored, file))
        .startsWith("2 error: malformed: " + file)
        .contains(cause)
        .hasSizeLessThan(1000);
  }

  @Test
  void nestingUpToTheLimitIsRead() {
    var formula = "(".repeat(19_999) + "!".repeat(19_998) + "p" + ")".repeat(19_999);
    assertThat(Run.of("sat", "-f", formula).verdicts()).containsExactly("sat");
  }

  @ParameterizedTest
  @CsvSource({"GAME, auto, 9000, a, noise", "PROGRAM, symbolic, 1000, Sender, done"})
  void deepNestsFitASmallHeap(Stored model, String engine, int depth, String agent, String atom)
      throws Exception {
    var nests =
        Stream.of(
            "EX ".repeat(depth),
            "AF ".repeat(1000),
            ("<<" + agent + ">> X ").repeat(1000),
            ("K{" + agent + "} AX ").repeat(1000),
            "E " + "X ".repeat(1000));
    var formulas =
        Files.write(folder.resolve("nests.txt"), nests.map(nest -> nest + atom).toList());
    var process =
        Run.process("-Xmx96m", "check", model.file, "--engine", engine, "--formulas", formulas)
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    assertThat(process.getErrorStream()).isEmpty();
    assertThat(process.waitFor()).isIn(0, 1);
    assertThat(Files.readAllLines(folder.resolve("out"))).hasSize(5);
  }

  @Test
  void hugeFilesAreRefusedUnread() throws Exception {
    var file = folder.resolve("huge.pg");
    try (var sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(2_000_000_001);
      assertThat(inSmallHeap(Stored.PARITY_GAME, file))
          .startsWith("2 error: unsupported: " + file + ": it holds more than 2 GB");
      sparse.setLength(100_000_000);
      assertThat(inSmallHeap(Stored.GAME, file))
          .startsWith("3 unknown: memory limit reached: " + file);
    }
  }

  @Test
  void unpackingStopsAtTheLimit() throws Exception {
    var file = folder.resolve("bomb.pg.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(new byte[150_000_000]);
    }
    assertThat(inSmallHeap(Stored.PARITY_GAME, file))
        .startsWith("3 unknown: memory limit reached: " + file);
  }

  @Test
  void numbersInAFileClaimNoMemory() throws Exception {
    var game =
        Files.writeString(
            folder.resolve("g.pg"), "parity 2000000000; 2000000000 2000000000 0 2000000000;");
    assertThat(inSmallHeap(Stored.PARITY_GAME, game)).isEqualTo("0 ");
    var words =
        Files.writeString(
            folder.resolve("w.hoa"),
            Stored.WORD_AUTOMATON
                .text()
                .replace("States: 1", "States: 2000000000")
                .replace("Acceptance: 3", "Acceptance: 2000000000"));
    assertThat(inSmallHeap(Stored.WORD_AUTOMATON, words)).isEqualTo("0 ");
  }

  @Test
  void aLongFormulaThatFillsTheHeapIsUnknown() throws Exception {
    var file = Files.writeString(folder.resolve("long.txt"), "p -> ".repeat(FAR_TOO_DEEP) + "p");
    assertThat(inSmallHeap(Stored.FORMULAS, file)).startsWith("3 unknown: memory limit reached");
  }

  @Test
  void aLabelForEachStateNeedsNoSquareOfMemory() throws Exception {
    int size = 60_000;
    var states =
        IntStream.range(0, size)
            .mapToObj(i -> "'s%d':{'labels':'p%d','next':'s%d'}".formatted(i, i, (i + 1) % size))
            .collect(Collectors.joining(","));
    var file =
        Files.writeString(
            folder.resolve("ring.json"),
            ("{'initial':'s0','formulas':['AG EF p7'],'states':{" + states + "}}")
                .replace('\'', '"'));
    assertThat(inSmallHeap(Stored.GAME, file)).isEqualTo("0 ");
  }
}
