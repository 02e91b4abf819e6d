package quince.cli.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;
import quince.solver.Verdict;

/** The formats of results. A row is one line, which starts with the fields that resuming needs. */
enum Rows {
  JSON_LINES(
      "\\{\"job\": ?\"(\\w+)\", ?\"part\": ?(\\d{1,9}), ?\"parts\": ?(\\d{1,9}), ?\"verdict\": ?\"(true|false|sat|unsat|unknown|error)\",.*\\}\\r?"),
  CSV("(?i)(\\w+),(\\d{1,9}),(\\d{1,9}),(true|false|sat|unsat|unknown|error),.*\\r?");

  private static final List<String> COLUMNS =
      List.of(
          "job", "part", "parts", "verdict", "command", "model", "formula", "options", "reason",
          "engine", "seconds", "remarks");

  /** The start of a row: it is verdict {@code part} of {@code parts} that its job has. */
  record Head(String job, int part, int parts, Verdict verdict) {}

  private final Pattern row;

  Rows(String row) {
    this.row = Pattern.compile(row, Pattern.DOTALL);
  }

  static Rows of(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".csv") ? CSV : JSON_LINES;
  }

  /** The first line with its end, or nothing. */
  String header() {
    return this == CSV ? String.join(",", COLUMNS) + "\n" : "";
  }

  /** Whether a row, cut off by a kill, can start like this. */
  boolean canStart(String text) {
    Matcher matcher = row.matcher(text);
    return (matcher.matches() || matcher.hitEnd())
        && (this != CSV || text.matches("(?s)j\\p{XDigit}*(,.*)?"));
  }

  Optional<Head> head(String line) {
    Matcher fields = row.matcher(line);
    return fields.matches()
        ? Optional.of(
            new Head(
                fields.group(1),
                Integer.parseInt(fields.group(2)),
                Integer.parseInt(fields.group(3)),
                Verdict.valueOf(fields.group(4).toUpperCase(Locale.ROOT))))
        : Optional.empty();
  }

  List<String> lines(Task task, List<JobVerdict> answers) {
    List<String> lines = new ArrayList<>();
    for (JobVerdict answer : answers) {
      List<Object> cells =
          List.of(
              task.id(),
              lines.size() + 1,
              answers.size(),
              answer.verdict(),
              task.command(),
              task.model(),
              answer.formula(),
              this == CSV ? String.join(" ", task.options()) : task.options(),
              answer.reason(),
              answer.engine(),
              answer.seconds(),
              answer.remarks());
      Map<String, Object> fields = new LinkedHashMap<>();
      COLUMNS.forEach(column -> fields.put(column, cells.get(fields.size())));
      lines.add(
          this == CSV
              ? cells.stream().map(Rows::cell).collect(Collectors.joining(","))
              : JsonText.of(fields));
    }
    return lines;
  }

  /** An apostrophe keeps spreadsheets from running text as a formula of theirs. */
  private static String cell(Object value) {
    String text = Names.oneLine(value.toString());
    String inert = text.matches("\\s*[=+@-].*") ? "'" + text : text;
    return inert.matches("[^\",;]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
