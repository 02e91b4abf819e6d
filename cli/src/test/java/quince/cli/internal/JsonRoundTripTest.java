package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonText;
import quince.check.internal.evidence.WitnessFile;

/** Quince reads the JSON that it writes, and no repair changes a string. */
class JsonRoundTripTest {
  private static final String PASTED = "a\u00a0“b”\u200b";

  @TempDir private Path folder;

  static Stream<String> names() {
    return Stream.of(PASTED, "/* \" # // \\", "😀\u2028", "n".repeat(60_000));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("names")
  void namesSurviveTranslationsAndWitnesses(String name) throws IOException {
    var states =
        Map.of(
            name,
            Map.of("labels", "p", "owner", "a", "next", List.of(name, "t")),
            "t",
            Map.of("next", "t"));
    var model =
        Files.writeString(
            folder.resolve("model.json"),
            JsonText.of(
                Map.of(
                    "agents",
                    "a",
                    "initial",
                    name,
                    "states",
                    states,
                    "formulas",
                    Map.of(name, "<<a>> G p"))));
    var plain = folder.resolve("plain.json");
    var witness = folder.resolve("witness.json");
    assertThat(Run.of("translate", model, "-o", plain).status()).isZero();
    assertThat(Run.of("check", plain).out()).isEqualTo("true\t" + Names.oneLine(name) + "\n");
    assertThat(Run.of("check", model, "--witness", witness).status()).isZero();
    assertThat(Run.of("verify", model, "--witness", witness).verdicts()).containsExactly("true");
  }

  @Test
  void halfOfASurrogatePairIsWrittenAsAnEscape() {
    assertThat(JsonText.of("😀" + "😀".charAt(0))).isEqualTo("\"😀\\ud83d\"");
  }

  @Test
  void stringsAndNumbersHaveNoLimitOfTheirOwn() {
    var text =
        "{\"formula\": \"" + "p".repeat(20_000_001) + "\", \"states\": " + "9".repeat(1001) + "}";
    assertThat(JsonCursor.scalars(new Source("row", text), "a row").values())
        .extracting(String::length)
        .containsExactlyInAnyOrder(20_000_001, 1001);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/* 5\" wide */", "/* “ */", "/*/ \" /* */", "// \"\\\n", "# „\\\n", "/** ” **/"})
  void aQuoteInACommentChangesNoString(String comment) {
    var text =
        "{" + comment + "\"a\": \"" + PASTED + "\",\u00a0" + comment + "“b”: “/*\u00a0#”, “c”: 1}";
    assertThat(JsonCursor.scalars(new Source("pasted", text), "it"))
        .isEqualTo(Map.of("a", PASTED, "b", "/*\u00a0#", "c", "1"));
  }

  @Test
  void aVariableMayBeCalledPartial() {
    var nodes = "\"nodes\": {\"n\": {\"state\": \"s\", \"choices\": {\"partial\": true}}}}";
    assertThat(new WitnessFile(new Source("w", "{" + nodes)).isPartial()).isFalse();
    assertThat(new WitnessFile(new Source("w", "{\"partial\": true, " + nodes)).isPartial())
        .isTrue();
  }

  @Test
  void twoCountersAreNotMergedIntoOne() throws IOException {
    var text =
        "{'counter': {'initial': 1e1}, 'counters': {}, 'initial': 's', 'states': {'s': {'next': 's'}}}";
    var model = Files.writeString(folder.resolve("two.json"), text.replace('\'', '"'));
    assertThat(Run.of("check", model, "-f", "true").err())
        .contains("two.json:1:43: with two or more counters");
  }
}
