package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  @TempDir Path folder;

  static Stream<Path> examples() {
    return Arrays.stream(Run.example("").toFile().listFiles())
        .map(File::toPath)
        .filter(Files::isRegularFile)
        .sorted();
  }

  private static List<String> statedVerdicts(Path example) throws IOException {
    return Pattern.compile("\\[(true|false)]")
        .matcher(Files.readString(example))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void examplesHaveTheirStatedVerdicts(Path example) throws IOException {
    var run = Run.of("check", example);
    assertThat(run.verdicts()).isNotEmpty().isEqualTo(statedVerdicts(example));
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void soHaveTheirTranslations(Path example) throws IOException {
    var plain = folder.resolve("plain.json");
    if (Pattern.compile("\"counter\"|:\\{\\w*}").matcher(Files.readString(example)).find()) {
      assertThat(Run.of("translate", example, "-o", plain).err()).startsWith("error: unsupported");
      return;
    }
    assertThat(Run.of("translate", example, "-o", plain).status()).isZero();
    assertThat(Files.readString(plain)).doesNotContain("\"agents\"", "\"moves\"");
    assertThat(Run.of("check", plain).verdicts()).isEqualTo(statedVerdicts(example));
  }

  @Test
  void theReadmesJavaCompilesAndPrintsWhatItSays() throws Exception {
    var block =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Run.ROOT.resolve("README.md")));
    assertThat(block.find()).isTrue();
    var source =
        Files.writeString(
            folder.resolve("Example.java"),
            block.group(1).replace("\"examples/", "\"../examples/"));
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    var printed = new ByteArrayOutputStream();
    var usual = System.out;
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed));
      loader
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(usual);
    }
    assertThat(block.group(1)).contains("// " + printed.toString().strip() + "\n");
  }
}
