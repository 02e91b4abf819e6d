package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import quince.cli.internal.terminal.Output;

/** What holds of every option of every command that names a file. */
class FileOptionsTest {
  private static final List<CommandSpec> COMMANDS =
      Main.commandLine("").getSubcommands().values().stream()
          .map(CommandLine::getCommandSpec)
          .toList();

  /** A command line that makes an option write, and a part of what it writes. */
  record Use(String command, String arguments, String option, String part) {}

  static List<Use> uses() {
    var page = "<!DOCTYPE html>";
    var model = "\"states\"";
    return List.of(
        new Use("check", "@game.json;-f;E GF a_heard", "--witness", "\"cycle\""),
        new Use("check", "@game.json;-f;true", "--report", page),
        new Use("equilibrium", "@game.json;--goal;a=F a_heard", "--witness", "\"nodes\""),
        new Use("equilibrium", "@game.json;--goal;a=F a_heard", "--report", page),
        new Use("draw", "@game.json", "--output", "digraph"),
        new Use("translate", "@game.json;-f;EF a_heard", "--output", model),
        new Use("sat", "-f;EX p", "--model-out", model),
        new Use("sat", "-f;EX p", "--report", page),
        new Use("valid", "-f;EX p", "--model-out", model),
        new Use("valid", "-f;EX p", "--report", page),
        new Use("equivalent", "-f;EX p;-f;AX p", "--model-out", model),
        new Use("equivalent", "-f;EX p;-f;AX p", "--report", page),
        new Use("solve", "@game.pg", "--output", "paritysol"),
        new Use("automaton", "empty;@generated.eu", "--model-out", model),
        new Use("automaton", "ltl;-f;GF p", "--output", "HOA: v1"));
  }

  @TempDir private Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Files.writeString(folder.resolve("input"), "precious");
  }

  private static List<ArgSpec> ofType(CommandSpec command, Class<?> type) {
    return command.args().stream().filter(each -> each.auxiliaryTypes()[0] == type).toList();
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }

  /** Just enough to be parsed: a refusal must come before anything is read. */
  private static Run run(CommandSpec command, Map<ArgSpec, Object> values) {
    var words = new ArrayList<Object>(List.of(command.name()));
    for (ArgSpec argument : command.args()) {
      if (argument.required() || values.containsKey(argument)) {
        if (argument.isOption()) {
          words.add(name(argument));
        }
        words.add(values.getOrDefault(argument, "absent"));
      }
    }
    return Run.of(words.toArray());
  }

  private static Run run(Use use, Object output) {
    var arguments =
        Stream.of(use.arguments().split(";")).map(word -> word.replace("@", Stored.FOLDER + "/"));
    return Run.of(
        Stream.of(Stream.of(use.command()), arguments, Stream.of(use.option(), output))
            .flatMap(words -> words)
            .toArray());
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.err()).startsWith("error: malformed: ").contains(cause);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void everyFileIsAnInputOrAnOutputThatIsTriedHere() {
    var outputs = new ArrayList<String>();
    for (CommandSpec command : COMMANDS) {
      ofType(command, Output.class).forEach(each -> outputs.add(command.name() + " " + name(each)));
      assertThat(command.args())
          .filteredOn(each -> Set.of("FILE", "MODEL", "GAME", "JOBS").contains(each.paramLabel()))
          .allSatisfy(each -> assertThat(each.auxiliaryTypes()[0]).isIn(Path.class, Output.class));
    }
    // A batch adds to its file, and is tried in OutputTest.
    assertThat(outputs)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    uses().stream().map(use -> use.command() + " " + use.option()),
                    Stream.of("batch --output"))
                .toList());
  }

  @Test
  void noOutputMayBeAnInput() throws IOException {
    var spellings =
        List.of(
            input,
            Path.of("").toAbsolutePath().relativize(input),
            Files.createDirectory(folder.resolve("down")).resolve("../input"),
            Files.createSymbolicLink(folder.resolve("here"), folder).resolve("input"),
            Files.createSymbolicLink(folder.resolve("soft"), Path.of("input")),
            Files.createLink(folder.resolve("hard"), input));
    int pairs = 0;
    for (CommandSpec command : COMMANDS) {
      for (ArgSpec read : ofType(command, Path.class)) {
        for (ArgSpec written : ofType(command, Output.class)) {
          // Each pair of options tries the next pair of spellings.
          Path one = spellings.get(pairs % spellings.size());
          Path other = spellings.get(pairs++ / spellings.size() % spellings.size());
          assertRefused(
              run(command, Map.of(read, one, written, other)),
              other + ": writing there would change the input " + one);
        }
      }
    }
    assertThat(pairs).isGreaterThanOrEqualTo(30);
    assertThat(input).hasContent("precious");
  }

  @Test
  void noTwoOutputsMayBeOneFile() throws IOException {
    var fresh = folder.resolve("fresh");
    var dangling = Files.createSymbolicLink(folder.resolve("dangling"), Path.of("./fresh"));
    var hard = Files.createLink(folder.resolve("hard"), input);
    var several = COMMANDS.stream().filter(each -> ofType(each, Output.class).size() > 1).toList();
    assertThat(several).isNotEmpty();
    for (CommandSpec command : several) {
      var two = ofType(command, Output.class);
      Map.of(fresh, fresh, dangling, fresh, hard, input)
          .forEach(
              (one, other) ->
                  assertRefused(
                      run(command, Map.of(two.get(0), one, two.get(1), other)), "the same file"));
    }
    assertThat(fresh).doesNotExist();
  }

  @Test
  void anUnwritableOutputIsRefusedBeforeAnythingIsRead() throws IOException {
    var causes =
        Map.of(
            folder,
            "it is a folder",
            folder.resolve("absent/file"),
            "no such file or folder",
            input.resolve("file"),
            "cannot write it",
            folder.resolve("long".repeat(100)),
            "cannot write it",
            Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop")),
            "cannot write it",
            folder + "/new/",
            "is not the name of a file");
    for (CommandSpec command : COMMANDS) {
      for (ArgSpec written : ofType(command, Output.class)) {
        causes.forEach((path, cause) -> assertRefused(run(command, Map.of(written, path)), cause));
      }
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("input", "loop");
  }

  @ParameterizedTest
  @MethodSource("uses")
  void noJobOfABatchWrites(Use use) throws IOException {
    var text =
        "{'jobs': [{'command': '%s', %s'options': ['%s=input']}]}"
            .formatted(
                use.command(),
                use.arguments().startsWith("@") ? "'models': 'input', " : "",
                use.option());
    var run =
        Run.of("batch", Files.writeString(folder.resolve("jobs.json"), text.replace('\'', '"')));
    assertRefused(run, "jobs.json");
    assertThat(run.err()).containsAnyOf("does not go with a batch", "a job's command is one of");
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aDashIsStandardOutput(Use use) {
    assertThat(run(use, "-").out()).contains(use.part());
    assertThat(Path.of("-")).doesNotExist();
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aReplacedFileKeepsItsLinkAndModeAndItsExtensionsCount(Use use) throws IOException {
    var mode = PosixFilePermissions.fromString("rwx-w----");
    Files.setPosixFilePermissions(input, mode);
    var link = Files.createSymbolicLink(folder.resolve("link.PNG.gz"), input);
    var run = run(use, link);
    assertThat(run.out()).doesNotContain(use.part());
    assertThat(run.err()).contains("warning: " + link + " is written as ");
    try (var packed = new GZIPInputStream(Files.newInputStream(input))) {
      assertThat(new String(packed.readAllBytes(), StandardCharsets.UTF_8)).contains(use.part());
    }
    assertThat(Files.getPosixFilePermissions(input)).isEqualTo(mode);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("input", "link.PNG.gz");
  }
}
