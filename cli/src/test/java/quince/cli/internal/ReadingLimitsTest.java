package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A short file can stand for a huge table of moves, so reading it keeps to the limits. */
class ReadingLimitsTest {
  @TempDir private Path folder;

  /** Each move is about two agents who are far apart, so the table is exponential in the pairs. */
  private Path game(int pairs) throws IOException {
    String agents =
        IntStream.range(0, 2 * pairs)
            .mapToObj(agent -> "'a" + agent + "'")
            .collect(Collectors.joining(","));
    String moves =
        IntStream.range(0, pairs)
            .mapToObj(i -> "{'on': {'a%s': 'x', 'a%s': 'y'}, 'to': 's'},".formatted(i, i + pairs))
            .collect(Collectors.joining());
    String text =
        """
        {'agents': [%s], 'actions': ['x', 'y'], 'initial': ['s'], 'formulas': ['EX true'],
         'states': {'s': {'moves': [%s {'to': 't'}]}, 't': {'next': ['t']}}}"""
            .formatted(agents, moves);
    return Files.writeString(folder.resolve("game.json"), text.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "info",
        "draw",
        "simulate",
        "translate",
        "equilibrium",
        "verify --witness none",
        "sat -f p --complete"
      })
  void aHugeTableEndsInUnknown(String command) throws IOException {
    var words = (command + " GAME --timeout 0.001").split(" ");
    words[words.length - 3] = game(40).toString();
    var run = Run.of((Object[]) words);
    assertThat(run.err()).contains("unknown: time limit reached while reading a state's moves");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void anOrdinaryTableIsReadWhateverTheLimit() throws IOException {
    assertThat(Run.of("check", game(5), "--timeout", "1e-9").out()).isEqualTo("unknown\tEX true\n");
  }
}
