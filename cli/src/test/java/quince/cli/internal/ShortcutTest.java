package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quince.base.internal.Shortcut;
import quince.cli.internal.RandomQuestions.Question;

/**
 * Every command gives the same verdicts with each shortcut on and off. {@code -Dseeds=N} runs more.
 */
class ShortcutTest {
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("seeds", 20);

  /** With each command, a shortcut that fires is turned off this often, and then by chance. */
  private static final int QUOTA = Math.max(2, SEEDS / 10);

  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Set<String> UNDECIDED = Set.of("unknown", "error");

  @TempDir Path folder;
  private final Set<Shortcut> compared = EnumSet.noneOf(Shortcut.class);
  private final Map<List<Object>, Integer> byCommand = new HashMap<>();
  private final List<String> faults = new ArrayList<>();

  @Test
  void noShortcutChangesAVerdict() throws IOException {
    // On a slow machine more questions time out, and a rare shortcut takes more rounds to meet.
    for (int round = 0;
        round < (compared.size() < Shortcut.values().length ? 5 * SEEDS : SEEDS);
        round++) {
      var dice = new Dice(FIRST_SEED + round);
      for (Question question : new RandomQuestions(FIRST_SEED + round).round()) {
        compare(question, dice);
      }
    }
    assertThat(faults).isEmpty();
    assertThat(compared)
        .as("the shortcuts that fired, with a verdict both ways")
        .contains(Shortcut.values());
  }

  private void compare(Question question, Dice dice) throws IOException {
    var expected = new ArrayList<String>();
    var fired = new ArrayList<>(new TreeSet<>(run(question, Set.of(), expected)));
    if (fired.isEmpty() || UNDECIDED.containsAll(expected)) {
      return;
    }
    var chosen = dice.pick(fired);
    var command = question.commands().get(question.commands().size() - 1).split(" ")[0];
    for (Shortcut shortcut : fired) {
      if (shortcut == chosen
          || !compared.contains(shortcut)
          || byCommand.merge(List.of(command, shortcut), 1, Integer::sum) <= QUOTA) {
        var found = new ArrayList<String>();
        run(question, Set.of(shortcut), found);
        for (int line = 0; line < Math.min(expected.size(), found.size()); line++) {
          if (!UNDECIDED.contains(expected.get(line)) && !UNDECIDED.contains(found.get(line))) {
            compared.add(shortcut);
            if (!found.get(line).equals(expected.get(line))) {
              faults.add(
                  "%s, but %s without %s: %s".formatted(expected, found, shortcut, question));
            }
          }
        }
      }
    }
  }

  /** Adds the verdicts to the list, and returns the shortcuts that fired. */
  private Set<Shortcut> run(Question question, Set<Shortcut> off, List<String> verdicts)
      throws IOException {
    var place = Files.createTempDirectory(folder, "run");
    for (var file : question.files().entrySet()) {
      Files.writeString(place.resolve(file.getKey()), file.getValue());
    }
    return Shortcut.without(
        off,
        () -> {
          for (String command : question.commands()) {
            var limit = command.startsWith("mcmas") ? "" : " --timeout 0.5";
            var run = Run.of(words(command + limit, place));
            if (run.err().contains("internal fault")
                || (command.startsWith("verify") && run.status() == 1)) {
              faults.add("%s without %s: %s".formatted(run.err(), off, question));
            }
            verdicts.addAll(verdicts(command, run));
          }
        });
  }

  private static Object[] words(String command, Path place) {
    return WORD.matcher(command)
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .map(word -> word.startsWith("@") ? place.resolve(word.substring(1)) : word)
        .toArray();
  }

  /** Of a parity game's solution, the vertices with their winners. */
  private static List<String> verdicts(String command, Run run) {
    return command.startsWith("solve")
        ? run.out().lines().map(line -> line.replaceAll("^(\\d+ \\d).*", "$1")).toList()
        : run.verdicts().stream()
            .map(line -> line.toLowerCase(Locale.ROOT))
            .filter(line -> line.matches("[a-z]+"))
            .toList();
  }
}
