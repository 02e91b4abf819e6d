package quince.base.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.InputException;

class SourceTest {
  @TempDir Path folder;

  @Test
  void anErrorShowsLineColumnAndCaret() {
    var error = new Source("m.ispl", "first\n\tsecond line").error(14, "wrong");
    assertThat(error).hasMessage("m.ispl:2:9: wrong\n   second line\n          ^");
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    var lines =
        new Source("f", "a".repeat(500) + "!" + "b".repeat(500))
            .error(500, "wrong")
            .getMessage()
            .split("\n");
    assertThat(lines[1]).hasSizeLessThan(140);
    assertThat(lines[1].indexOf('!')).isEqualTo(lines[2].indexOf('^'));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameText(String encoding, boolean marked) throws IOException {
    var file =
        Files.write(
            folder.resolve("f"), ((marked ? "\uFEFF" : "") + "a\r\né\rb").getBytes(encoding));
    var warnings = new ArrayList<String>();
    assertThat(TextFiles.read(file, warning -> warnings.add(warning.message())).text())
        .isEqualTo("a\né\nb");
    assertThat(warnings).hasSize(encoding.startsWith("UTF") ? 0 : 1);
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    var file = Files.writeString(folder.resolve("out"), "old");
    assertThatThrownBy(() -> Destination.of(file).write("half \uD800"))
        .isInstanceOf(InputException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void theNearestNameIsSuggested() {
    assertThat(Names.unknown("key", "lables", List.of("moves", "labels", "next")))
        .isEqualTo("unknown key 'lables'; the nearest known one is 'labels'");
  }
}
