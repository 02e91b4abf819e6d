package quince.cli.internal.batch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.solver.Verdict;

/** Turns what a job prints into its answers. */
final class Transcript {
  private static final Pattern FAILURE =
      Pattern.compile("(?s)(?:^|.*\n)(error|unknown): (.*?)(\nSee 'quince [^\n]*)?");

  private final Task task;
  private final List<JobVerdict> answers = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private long lastVerdict = System.nanoTime();

  Transcript(Task task) {
    this.task = task;
  }

  double secondsSinceVerdict() {
    return Math.round((System.nanoTime() - lastVerdict) / 1e6) / 1e3;
  }

  /** A line without a mark comes from Java itself. */
  void add(String line) {
    if (!line.startsWith(WorkerMain.OUT)) {
      remark(line.startsWith(WorkerMain.ERR) ? line.substring(WorkerMain.ERR.length()) : line);
      return;
    }
    Map<String, String> fields =
        JsonCursor.scalars(
            new Source("a job's output", line.substring(WorkerMain.OUT.length())), "a verdict");
    Verdict verdict =
        Verdict.valueOf(requireNonNull(fields.get("verdict")).toUpperCase(Locale.ROOT));
    String reason = fields.getOrDefault("reason", "");
    answer(
        verdict,
        fields.getOrDefault("formula", ""),
        reason,
        fields.getOrDefault("engine", ""),
        String.join("\n", remarks).replace(verdict + ": " + reason, ""));
  }

  /** Warnings and reasons come before their verdict, and notes and countermodels after it. */
  private void remark(String line) {
    if (answers.isEmpty() || !remarks.isEmpty() || line.matches("(warning|error|unknown): .*")) {
      remarks.add(line);
    } else {
      addToLast(line);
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

  private void answer(Verdict verdict, String formula, String reason, String engine, String said) {
    answers.add(
        new JobVerdict(verdict, formula, reason, engine, secondsSinceVerdict(), said.strip()));
    remarks.clear();
    lastVerdict = System.nanoTime();
  }

  /**
   * A failure of the whole command, such as a bad model, is an answer too. Other last words go with
   * the last verdict.
   */
  List<JobVerdict> finished() {
    String said = String.join("\n", remarks);
    Matcher failure = FAILURE.matcher(said);
    if (failure.matches()) {
      answer(
          failure.group(1).equals("error") ? Verdict.ERROR : Verdict.UNKNOWN,
          task.formula(),
          failure.group(2),
          "none",
          said.substring(0, failure.start(1)));
    } else if (answers.isEmpty()) {
      answer(Verdict.ERROR, task.formula(), "the job gave no verdict", "none", said);
    } else {
      addToLast(said);
    }
    return answers;
  }

  /** One more answer stands for all formulas that got none. */
  List<JobVerdict> cutShort(String reason) {
    answer(Verdict.UNKNOWN, task.formula(), reason, "none", String.join("\n", remarks));
    return answers;
  }
}
