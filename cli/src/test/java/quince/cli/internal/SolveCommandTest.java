package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final String GAME =
      "parity 2;\nstart 0;\n0 3 1 1,2 \"a; label\";\n1 2 0 1;\n2 1 0 0, 2;\n";

  @TempDir private Path folder;

  private Run solve(String text, String... flags) throws IOException {
    var file = Files.writeString(folder.resolve("game.pg"), text);
    return Run.of(Stream.concat(Stream.of("solve", file), Stream.of(flags)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "tangles", "promotion", "zielonka"})
  void printsWinnersAndMoves(String algorithm) throws IOException {
    var run = solve(GAME, "--algorithm", algorithm, "--verify");
    assertThat(run.out()).isEqualToNormalizingNewlines("paritysol 2;\n0 1 2;\n1 0 1;\n2 1;\n");
    assertThat(run.err()).contains("verified");
    assertThat(run.status()).isZero();
  }

  @Test
  void idsMayHaveGapsAndALaterEntryCounts() throws IOException {
    assertThat(solve("70 1 0 70;\n5 0 1 70;\n70 2 0 5;").out().lines())
        .containsExactly("paritysol 70;", "5 0;", "70 0 5;");
  }

  @Test
  void readsGzip() throws IOException {
    var file = folder.resolve("game.pg.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(GAME.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Run.of("solve", file).out()).isEqualTo(solve(GAME).out());
  }

  @Test
  void aHugeHeaderIsOnlyAHint() throws IOException {
    var run = solve("\nparity 2000000000;\n0 0 0 0;");
    assertThat(run.out().lines()).containsExactly("paritysol 0;", "0 0 0;");
    assertThat(run.err()).contains("game.pg:2: the header says 2000000000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "parity 1;/0 0 0 1;/1 0 0 7;|game.pg:3:|successor 7 is no vertex",
        "parity 99999999999999;/0 0 0 0;|game.pg:1:|larger than",
        "parity -4;/0 0 0 0;|game.pg:1:|expected a number",
        "0 0 0 0;/1 0 2 0;|game.pg:2:|owner must be 0 or 1",
        "0 0 0 0;/1 0 1;|game.pg:2:|expected a successor",
        "parity 0;|game.pg:1:|expected a vertex id"
      })
  void badGamesGetLineAndCause(String text, String place, String cause) throws IOException {
    var run = solve(text.replace('/', '\n'));
    assertThat(run.err()).contains(place, cause).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }
}
