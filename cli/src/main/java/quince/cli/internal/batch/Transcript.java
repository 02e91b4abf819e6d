package quince.cli.internal.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.cli.internal.terminal.Terminal.Channel;
import quince.solver.Verdict;

/** Turns what a job prints into its answers. */
final class Transcript {

  private final Task task;
  private final List<JobVerdict> answers = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** The lines that explain an error or a limit that has had no verdict line yet. */
  private final List<String> reason = new ArrayList<>();

  private Verdict failure = Verdict.ERROR;
  private long lastVerdict = System.nanoTime();

  Transcript(Task task) {
    this.task = task;
  }

  double secondsSinceVerdict() {
    return Math.round((System.nanoTime() - lastVerdict) / 1e6) / 1e3;
  }

  /**
   * Warnings and reasons come before their verdict, and notes and countermodels after it. A line
   * without a mark comes from Java itself.
   */
  void add(String line) {
    Optional<Channel> marked =
        Stream.of(Channel.values()).filter(mark -> line.startsWith(mark + " ")).findFirst();
    String text = marked.map(mark -> line.substring(mark.name().length() + 1)).orElse(line);
    Channel channel = marked.orElse(Channel.REMARK);
    if (channel == Channel.RESULT) {
      Map<String, String> fields =
          JsonCursor.scalars(new Source("a job's output", text), "a verdict");
      answer(
          Verdict.valueOf(requireNonNull(fields.get("verdict")).toUpperCase(Locale.ROOT)),
          fields.getOrDefault("formula", ""),
          fields.getOrDefault("reason", ""),
          fields.getOrDefault("engine", ""));
    } else if (channel == Channel.ERROR || channel == Channel.UNKNOWN) {
      failure = Verdict.valueOf(channel.name());
      reason.add(reason.isEmpty() ? text.substring(text.indexOf(' ') + 1) : text);
    } else if (channel == Channel.WARNING || answers.isEmpty() || !remarks.isEmpty()) {
      remarks.add(text);
    } else {
      addToLast(text);
    }
  }

  private void addToLast(String said) {
    JobVerdict last = answers.remove(answers.size() - 1);
    answers.add(
        new JobVerdict(
            last.verdict(),
            last.formula(),
            last.reason(),
            last.engine(),
            last.seconds(),
            (last.remarks() + "\n" + said).strip()));
  }

  private void answer(Verdict verdict, String formula, String cause, String engine) {
    answers.add(
        new JobVerdict(
            verdict,
            formula,
            cause,
            engine,
            secondsSinceVerdict(),
            String.join("\n", remarks).strip()));
    remarks.clear();
    reason.clear();
    lastVerdict = System.nanoTime();
  }

  /**
   * A failure of the whole command, such as a bad model, is an answer too. Other last words go with
   * the last verdict.
   */
  List<JobVerdict> finished() {
    if (!reason.isEmpty()) {
      answer(failure, task.formula(), String.join("\n", reason), "none");
    } else if (answers.isEmpty()) {
      answer(Verdict.ERROR, task.formula(), "the job gave no verdict", "none");
    } else {
      addToLast(String.join("\n", remarks));
    }
    return answers;
  }

  /** One more answer stands for all formulas that got none. */
  List<JobVerdict> cutShort(String cause) {
    answer(Verdict.UNKNOWN, task.formula(), cause, "none");
    return answers;
  }
}
