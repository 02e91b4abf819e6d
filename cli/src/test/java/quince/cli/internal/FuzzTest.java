package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quince.cli.internal.terminal.Verdicts;

/**
 * Damaged files get a verdict or a message, and never a fault. {@code -Dquince.fuzz=N} sets the
 * rounds.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("quince.fuzz", 120);
  private static final Pattern TOKEN = Pattern.compile("\"[^\"\n]*\"|\\w+|\\s+|(?s).");
  private static final List<String> ODD =
      List.of(
          "0",
          "-1",
          "2147483647",
          "99999999999999999999",
          "1e9",
          "null",
          "[]",
          "{}",
          "\"\"",
          "\"",
          "\\",
          "(",
          "\0",
          "\uFEFF",
          "😀",
          "“",
          "/*",
          "--",
          "#");

  @TempDir private Path folder;

  /** Swapping words for words leaves the syntax whole, and so reaches the checks behind it. */
  private static String damaged(List<String> tokens, Random random) {
    var parts = new ArrayList<>(tokens);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !parts.isEmpty(); edits--) {
      int at = random.nextInt(parts.size());
      int end = Math.min(parts.size(), at + 1 + random.nextInt(random.nextBoolean() ? 3 : 40));
      int kind = Character.getType(parts.get(at).charAt(0));
      var alike =
          tokens.stream()
              .filter(
                  token ->
                      Character.getType(token.charAt(0)) == kind
                          && token.length() > 1 == parts.get(at).length() > 1)
              .toList();
      switch (alike.isEmpty() ? 0 : random.nextInt(8)) {
        case 0 -> parts.subList(at, end).clear();
        case 1 -> parts.addAll(at, List.copyOf(parts.subList(at, end)));
        case 2 -> parts.set(at, ODD.get(random.nextInt(ODD.size())));
        case 3 -> parts.subList(at, random.nextInt(4) == 0 ? parts.size() : at + 1).clear();
        default -> parts.set(at, alike.get(random.nextInt(alike.size())));
      }
    }
    return String.join("", parts);
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void noInputGivesAFault(Stored stored) throws IOException {
    var random = new Random(stored.name().hashCode());
    var tokens = TOKEN.matcher(stored.text()).results().map(found -> found.group()).toList();
    var statuses = new HashSet<Integer>();
    for (int round = 0; round < ROUNDS; round++) {
      var text = damaged(tokens, random);
      var run = stored.run(Files.writeString(folder.resolve(stored.file.getFileName()), text));
      assertThat(run.err()).as(text).doesNotContain("internal fault", "Exception", "\tat ");
      if (run.status() == Verdicts.ERROR_STATUS) {
        assertThat(run.err())
            .as(text)
            .containsPattern("error: (malformed|unsupported|undecidable): ");
      }
      statuses.add(run.status());
    }
    assertThat(statuses).contains(Verdicts.ERROR_STATUS).containsAnyOf(0, 1);
  }
}
