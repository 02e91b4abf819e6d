package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  private static boolean fits(String schema, String text) throws IOException {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(Files.readString(Run.ROOT.resolve("docs/schemas/" + schema + ".schema.json")))
        .validate(text, InputFormat.JSON)
        .isEmpty();
  }

  @Test
  void theSchemasTakeWhatQuinceReadsAndWrites() throws IOException {
    for (File example :
        Run.example("").toFile().listFiles((parent, name) -> name.endsWith(".json"))) {
      assertThat(fits("model", Files.readString(example.toPath()))).as(example.getName()).isTrue();
    }
    for (Stored stored : Stored.values()) {
      if (stored.file.toString().endsWith(".json")) {
        boolean witness =
            Set.of(Stored.WITNESS, Stored.TRACE, Stored.PARTIAL_WITNESS).contains(stored);
        assertThat(List.of(fits("model", stored.text()), fits("witness", stored.text())))
            .as(stored.name())
            .containsExactly(!witness, witness);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "COUNTER, model, labels, label",
    "COUNTER, model, -1, -2",
    "GAME, model, \"to\", \"too\"",
    "PREFERENCES, model, classes, class",
    "WITNESS, witness, \"state\", \"at\"",
    "TRACE, witness, cycle, loop"
  })
  void schemaAndReaderRefuseTheSameSlips(Stored stored, String schema, String right, String wrong)
      throws IOException {
    var text = stored.text().replace(right, wrong);
    assertThat(fits(schema, text)).isFalse();
    assertThat(stored.run(Files.writeString(folder.resolve("slip.json"), text)).status())
        .isEqualTo(2);
  }
}
