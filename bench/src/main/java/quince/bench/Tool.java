package quince.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program to measure: how to run it on a file, and how to read its answers. */
record Tool(String name, Function<Path, List<String>> command, UnaryOperator<String> answers) {
  private static final Pattern QUINCE_VERDICT = Pattern.compile("(?m)^(\\w)\\w*\t");
  private static final Pattern MCMAS_VERDICT = Pattern.compile("is (T|F)\\w+ in the model");

  static Tool quince(List<String> options) {
    String launcher = System.getProperty("quince.launcher", "./quince");
    return new Tool(
        "Quince",
        file ->
            Stream.concat(Stream.of(launcher, "check", file.toString()), options.stream()).toList(),
        output -> letters(QUINCE_VERDICT, output));
  }

  static Tool mcmas(String name, Path program) {
    return new Tool(
        name,
        file -> List.of(program.toString(), file.toString()),
        output -> letters(MCMAS_VERDICT, output));
  }

  private static String letters(Pattern verdict, String output) {
    return verdict
        .matcher(output)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.joining())
        .toUpperCase(Locale.ROOT);
  }
}
