package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the shell sessions in the docs, and compares what they print. */
class TutorialTest {
  private static final Pattern SESSION = Pattern.compile("(?s)```console\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    var pages = new ArrayList<>(List.of(Run.ROOT.resolve("README.md")));
    for (File page : Run.ROOT.resolve("docs").toFile().listFiles(File::isFile)) {
      if (page.getName().endsWith(".md")
          && Files.readString(page.toPath()).contains("```console")) {
        pages.add(page.toPath());
      }
    }
    return pages.stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatThePageSays(Path page) throws IOException {
    var sessions =
        SESSION
            .matcher(Files.readString(page))
            .results()
            .map(found -> found.group(1))
            .collect(Collectors.joining());
    assertThat(sessions).startsWith("$ ");
    for (String step : sessions.substring(2).split("(?m)^\\$ ")) {
      var command = step.substring(0, step.indexOf('\n'));
      assertThat(pipeline(command)).as(command).isEqualTo(step.substring(command.length() + 1));
    }
  }

  /** What the terminal shows: standard error, then the last command's output. */
  private String pipeline(String line) {
    var usual = System.in;
    var shown = "";
    var piped = "";
    try {
      for (String command : line.split(" \\| (?=\\./quince)")) {
        System.setIn(new ByteArrayInputStream(piped.getBytes(StandardCharsets.UTF_8)));
        var run =
            Run.of(
                WORD.matcher(command)
                    .results()
                    .skip(1)
                    .map(word -> word.group(1) == null ? located(word.group(2)) : word.group(1))
                    .toArray());
        shown += run.err();
        piped = run.out();
      }
    } finally {
      System.setIn(usual);
    }
    return piped + shown;
  }

  private String located(String word) {
    if (word.startsWith("examples/")) {
      return Run.ROOT.resolve(word).toString();
    }
    return word.matches("\\w+\\.(eu|json|svg|pg|html)(\\.gz)?")
        ? folder.resolve(word).toString()
        : word;
  }
}
