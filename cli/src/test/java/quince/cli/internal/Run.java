package quince.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A run of the command line. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of("..");

  static Run of(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    var words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return new Run(
        Main.run(new PrintWriter(out), new PrintWriter(err), false, words),
        out.toString(),
        err.toString());
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  List<String> verdicts() {
    return out.lines().map(line -> line.split("\t")[0]).toList();
  }

  /** The command line in a process of its own. */
  static ProcessBuilder process(String heap, Object... arguments) {
    var java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            heap,
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(
        Stream.concat(java, Stream.of(arguments)).map(String::valueOf).toList());
  }
}
