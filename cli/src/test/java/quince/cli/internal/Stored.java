package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A file of each format that a release has read or written, with a command that reads it and what
 * that prints. The files are never edited: a later format adds its own.
 */
enum Stored {
  GAME("game.json", "check;#", "false true true false"),
  STRUCTURE("structure.json", "check;#;-f;E>=2 X p & AG (p -> AX !p)", "true"),
  PLAIN("plain.json", "check;#", "true"),
  COUNTER("counter.json", "check;#", "true false"),
  PREFERENCES("preferences.json", "check;#", "true false true false"),
  PARTIAL_MODEL("partial.json", "sat;--complete;#;--max-states=3;-f;EX p;-f;AX p", "sat unsat"),
  PROGRAM("program.ispl", "check;#", "true true false true true false"),
  MODULES("modules.srml", "equilibrium;#;--some;property", "true"),
  FORMULAS("formulas.txt", "sat;--formulas;#", "sat sat"),
  WITNESS(
      "witness.json", "verify;@game.json;--witness;#;-f;<<a,b>> (GF a_heard & GF b_heard)", "true"),
  TRACE("trace.json", "verify;@game.json;--witness;#;-f;E GF a_heard", "true"),
  PARTIAL_WITNESS("partial-witness.json", "verify;@guess.ispl;--witness;#;-f;<<P>> F won", "true"),
  WRITTEN_AUTOMATON("written.eu", "automaton;empty;#;--no-leaves", "true"),
  GENERATED_AUTOMATON("generated.eu", "automaton;member;#;@structure.json", "true"),
  WORD_AUTOMATON("word.hoa", "automaton;hoa;#", "HOA: v1 States: 1 Start: 0 AP: 2 \"p\" \"q\""),
  PARITY_GAME("game.pg", "solve;#", "paritysol 2; 0 0 2; 1 1 1; 2 0;");

  private static final String NAME = "src/test/resources/stored";
  static final Path FOLDER = Path.of(NAME);

  final Path file;
  final String expected;
  private final String command;

  Stored(String name, String command, String expected) {
    file = Path.of(Stored.NAME, name);
    this.command = command;
    this.expected = expected;
  }

  /** The command line, with another file in place of this one. */
  String[] arguments(Object other) {
    return Stream.of((command + ";--timeout=20").split(";"))
        .map(
            word ->
                word.equals("#")
                    ? other.toString()
                    : word.startsWith("@") ? FOLDER.resolve(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }

  Run run(Object other) {
    return Run.of((Object[]) arguments(other));
  }

  String text() throws IOException {
    return Files.readString(file);
  }

  void assertGivenBy(Run run, String variant) {
    assertThat(String.join(" ", run.verdicts()))
        .as(variant + ": " + run.err())
        .startsWith(expected)
        .doesNotContain("error");
  }
}
