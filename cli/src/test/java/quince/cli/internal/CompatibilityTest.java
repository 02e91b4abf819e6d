package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class CompatibilityTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void storedFilesStillOpen(Stored stored) {
    stored.assertGivenBy(stored.run(stored.file), "as stored");
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.jsonl", "results.csv"})
  void storedResultsStillResume(String name) throws IOException {
    var results = Files.copy(Stored.FOLDER.resolve(name), folder.resolve(name));
    assertThat(Run.of("batch", Stored.FOLDER.resolve("jobs.json"), "-o", results).err())
        .isEqualTo("3 jobs: 0 run now, 3 before\n");
    assertThat(results).hasSameBinaryContentAs(Stored.FOLDER.resolve(name));
  }

  /** Add a line to the record for each new flag; never take one out. */
  @Test
  void theFlagsAreTheRecordedOnes() throws IOException {
    var lines = new ArrayList<String>();
    Main.commandLine("")
        .getSubcommands()
        .forEach(
            (name, command) -> {
              command
                  .getCommandSpec()
                  .positionalParameters()
                  .forEach(
                      parameter ->
                          lines.add(name + " " + parameter.paramLabel() + " " + parameter.arity()));
              for (OptionSpec option : command.getCommandSpec().options()) {
                var values =
                    option.auxiliaryTypes()[0].isEnum()
                        ? " "
                            + Stream.of(option.auxiliaryTypes()[0].getEnumConstants())
                                .map(value -> value.toString().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining("|"))
                        : option.arity().min() > 0 ? " VALUE" : "";
                // What picocli did not get from an annotation is there only to be refused.
                if (!option.hidden() || option.userObject() != null) {
                  Stream.of(option.names()).forEach(flag -> lines.add(name + " " + flag + values));
                }
              }
            });
    Files.write(
        Files.createDirectories(Path.of("target")).resolve("flags.txt"), new TreeSet<>(lines));
    assertThat(lines)
        .as("cli/target/flags.txt has today's")
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Run.ROOT.resolve("config/flags.txt")));
  }
}
