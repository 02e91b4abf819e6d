package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SemanticsCommandsTest {
  private static final Path GUESS = Stored.FOLDER.resolve("guess.ispl");
  @TempDir private Path folder;

  private static List<String> cells(String row) {
    return Arrays.stream(row.substring(1).split("\\|")).map(String::strip).toList();
  }

  @Test
  void theTableInTheDocsIsRightAndSeparatesEveryPair() throws IOException {
    var table =
        Files.readAllLines(Run.ROOT.resolve("docs/semantics.md")).stream()
            .dropWhile(line -> !line.startsWith("| Formula"))
            .takeWhile(line -> !line.isEmpty())
            .map(SemanticsCommandsTest::cells)
            .toList();
    var rows = table.subList(2, table.size());
    var columns = table.get(0);
    var model = Run.example("now-or-later.json");
    for (List<String> row : rows) {
      var formula = Files.readString(model).split(row.get(0) + " \\[\\w+]\": \"")[1].split("\"")[0];
      var lines = Run.of("check", model, "-f", formula, "--compare").out().lines().toList();
      assertThat(
              columns.stream()
                  .skip(1)
                  .map(
                      name ->
                          lines.stream()
                              .filter(line -> line.matches("\\w+\t--(\\w+ )?" + name))
                              .map(line -> line.split("\t")[0])
                              .findFirst()
                              .orElse("-")))
          .as(row.get(0))
          .containsExactlyElementsOf(row.subList(1, row.size()));
    }
    for (int second = 2; second < columns.size(); second++) {
      for (int first = 1; first < second; first++) {
        var pairs = new ArrayList<String>();
        for (List<String> row : rows) {
          pairs.add(row.get(first) + row.get(second));
        }
        assertThat(pairs)
            .as(columns.get(first) + " and " + columns.get(second))
            .containsAnyOf("truefalse", "falsetrue");
      }
    }
  }

  /** The verdicts are those of MCMAS 1.3.0. */
  @ParameterizedTest
  @CsvSource({
    "-atlk 1, TRUE TRUE FALSE",
    "-atlk 2, FALSE TRUE FALSE",
    "-uniform, TRUE TRUE TRUE",
    "-uniform -ufgroup g, FALSE TRUE FALSE"
  })
  void uniformStrategiesAreAsInMcmas(String flags, String verdicts) {
    var run =
        Run.of(
            Stream.concat(Stream.of("mcmas", "-q", GUESS), Stream.of(flags.split(" "))).toArray());
    assertThat(run.out().lines().filter(line -> line.matches("[A-Z]+")))
        .containsExactly(verdicts.split(" "));
  }

  @Test
  void counterexamplesArePrintedAndWritten() {
    assertThat(Run.of("mcmas", "-c", "3", "-p", folder, GUESS).out())
        .contains("is a counterexample", "2:  Environment.s=won");
    assertThat(folder.resolve("formula1.info")).content().containsPattern("s=r, P.d=true +P=right");
    assertThat(folder.resolve("formula3.dot")).content().startsWith("digraph");
  }

  @Test
  void aModelIsDrawnAloneInBothFormats() {
    var model = Run.example("matching-pennies.json");
    assertThat(Run.of("draw", model).out())
        .contains("n0 -> n1 [label=\"even=heads odd=heads | even=tails odd=tails\"]");
    Run.of("draw", model, "-o", folder.resolve("m.svg"));
    assertThat(folder.resolve("m.svg")).content().contains("<svg", ">toss<");
  }
}
