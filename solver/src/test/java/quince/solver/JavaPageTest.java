package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each example of docs/java.md. A line that prints says in its comment what. */
class JavaPageTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern PRINTED = Pattern.compile("(?m)^System.out.*; // (.*)$");

  @TempDir Path folder;

  static Stream<String> examples() throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of("../docs/java.md")))
        .results()
        .map(found -> found.group(1));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void printsWhatItsCommentsSay(String example) throws Exception {
    var imports =
        Stream.of(
                "java.nio.file",
                "java.time",
                "java.util",
                "quince.base",
                "quince.check",
                "quince.logic",
                "quince.solver")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    var source =
        Files.writeString(
            folder.resolve("Example.java"),
            imports
                + "public class Example { public static void run(java.io.PrintWriter out) {\n"
                + example.replace("System.out", "out").replace("\"examples/", "\"../examples/")
                + "}}");
    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    var printed = new StringWriter();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("run", PrintWriter.class)
          .invoke(null, new PrintWriter(printed));
    }
    assertThat(printed.toString().lines())
        .isNotEmpty()
        .containsExactlyElementsOf(
            PRINTED.matcher(example).results().map(found -> found.group(1)).toList());
  }
}
