package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quince.logic.Formula;

/** Files as editors, word processors and PDFs leave them. */
class SavedFilesTest {
  @TempDir private Path folder;

  private void assertReads(Stored stored, String variant, byte[] bytes) throws IOException {
    var file =
        folder.resolve("мой " + stored.file.getFileName().toString().toUpperCase(Locale.ROOT));
    stored.assertGivenBy(stored.run(Files.write(file, bytes)), variant);
  }

  private void assertReads(Stored stored, String variant, String text) throws IOException {
    assertReads(stored, variant, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String comment(Stored stored, String text) {
    return switch (stored.file.toString().replaceAll(".*\\.", "")) {
      case "json", "hoa" -> "/* " + text + " */\n";
      case "ispl", "srml" -> "-- " + text + "\n";
      case "pg" -> "";
      default -> "# " + text + "\n";
    };
  }

  @ParameterizedTest
  @EnumSource
  void encodingsAndLineEnds(Stored stored) throws IOException {
    var text = stored.text();
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertReads(stored, encoding, text.getBytes(encoding));
      assertReads(stored, encoding + " with a mark", ("\uFEFF" + text).getBytes(encoding));
    }
    assertReads(
        stored,
        "Windows-1252",
        (comment(stored, "Gödel’s “café”") + text.replace("\"end\"", "\"fín\""))
            .getBytes("windows-1252"));
    assertReads(stored, "CRLF and DOS's end", text.replace("\n", "\r\n") + "\032");
    assertReads(stored, "CR", text.strip().replace("\n", "\r"));
    assertReads(stored, "tabs", text.replaceAll("(?m)^ +|$", "\t"));
    assertReads(stored, "invisible spaces", text.replaceAll("(?m)^ +|$", "\u00A0\u200B"));
    assertReads(
        stored, "typographic quotes", text.replaceAll("\"((?:[^\"\\\\\n]|\\\\.)*)\"", "“$1”"));
  }

  @ParameterizedTest
  @EnumSource
  void standardInputAndGzip(Stored stored) throws IOException {
    var usual = System.in;
    try {
      System.setIn(new ByteArrayInputStream(Files.readAllBytes(stored.file)));
      stored.assertGivenBy(stored.run("-"), "standard input");
    } finally {
      System.setIn(usual);
    }
    var packed = folder.resolve(stored.file.getFileName() + ".gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(stored.file, out);
    }
    stored.assertGivenBy(stored.run(packed), "gzip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      GAME ¦ "]}=>",],}
      COUNTER ¦ -1=>-1.0
      GAME ¦ slot=>槽 a_heard=>ακούστηκε
      GAME ¦ <<=>⟨⟨ >>=>⟩⟩ &=>∧ !=>¬
      PROGRAM ¦ \\band\\b=>∧ \\bor\\b=>∨ !=>¬ ->=>→ <both>=>⟨both⟩ \\.\\.=>…
      PROGRAM ¦ Sender=>Отправитель done=>完了
      MODULES ¦ ~>=>⇝ '=>’ :==>≔ \\band\\b=>∧ G.F=>□◇
      WRITTEN_AUTOMATON ¦ <=>⟨ >=>⟩ &=>∧ \\|=>∨ !=>¬ \\*=>× node=>узел
      WORD_AUTOMATON ¦ &=>∧ \\|=>∨ !=>¬
      """)
  void signsAndScripts(Stored stored, String changes) throws IOException {
    var text = stored.text();
    for (String change : changes.split(" ")) {
      int arrow = change.lastIndexOf("=>");
      assertThat(text).containsPattern(change.substring(0, arrow));
      text = text.replaceAll(change.substring(0, arrow), change.substring(arrow + 2));
    }
    assertReads(stored, changes, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ⟪a⟫ □ (𝑝₁ ⊃ ◇ “a − b”) ; <<a>> G (p1 -> F "a − b")
      ⟦a⟧ ○ p ≡ ⟨·a·⟩ p 𝑈 ∼q ; [[a]] X p <-> <.a.> p U !q
      𝑝 ∧ "□" ; "𝑝" & "□"
      """)
  void pastedFormulas(String pasted, String typed) {
    assertThat(Formula.parse(pasted).toString()).isEqualTo(Formula.parse(typed).toString());
  }

  @Test
  void aSignWithoutAMeaningIsNamed() {
    assertThat(Run.of("sat", "-f", "p — q").err())
        .contains("formula 1:1:3: syntax error: unexpected '—' (em dash)");
  }
}
