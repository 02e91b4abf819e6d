package quince.cli.internal.terminal;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;
import quince.logic.internal.Subfragment;
import quince.logic.internal.Term;
import quince.solver.Verdict;
import quince.solver.internal.Report;

/** Prints verdicts as they come, and works out the exit status. */
public final class Verdicts {
  public static final int ERROR_STATUS = 2;
  public static final int UNKNOWN_STATUS = 3;

  private final Terminal terminal;
  private final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);

  public Verdicts(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Counts the verdict, and explains it if it is neither true nor false. */
  public void note(Report report) {
    seen.add(report.verdict());
    report.warnings().forEach(terminal::warn);
    if (!report.reason().isEmpty()) {
      terminal.explain(report.verdict(), report.reason());
    }
  }

  public void print(Report report, boolean json) {
    note(report);
    terminal.result(
        json
            ? JsonText.of(fields(report))
            : report.verdict() + "\t" + Names.oneLine(report.name()));
    remarks(report)
        .forEach(
            (kind, lines) ->
                lines.forEach(line -> terminal.remark(kind + ": " + Names.oneLine(line))));
  }

  /** The notes but for the warnings, which come before the verdict. */
  private static Map<String, List<String>> remarks(Report report) {
    Map<String, List<String>> remarks = new LinkedHashMap<>(report.notes());
    remarks.remove(Report.WARNING);
    return remarks;
  }

  private static Map<String, Object> fields(Report report) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("verdict", report.verdict());
    fields.put("formula", report.name());
    if (!report.reason().isEmpty()) {
      fields.put("reason", report.reason());
    }
    Term formula = report.formula();
    if (formula != null) {
      fields.put("fragment", formula.fragment());
      fields.put("alternation_depth", formula.alternationDepth());
      Subfragment.of(formula)
          .ifPresent(
              narrow -> {
                fields.put("subfragment", narrow.name());
                fields.put("satisfiability", narrow.satisfiability());
              });
    }
    fields.putAll(remarks(report));
    fields.put("engine", report.engine());
    fields.computeIfAbsent("reachable_states", report.sizes()::get);
    fields.put("sizes", report.sizes());
    fields.put("times", report.seconds());
    return fields;
  }

  public int status() {
    return status(seen);
  }

  /** The exit status of a run in which these verdicts occur. */
  public static int status(Set<Verdict> seen) {
    if (seen.contains(Verdict.ERROR)) {
      return ERROR_STATUS;
    }
    if (seen.contains(Verdict.UNKNOWN)) {
      return UNKNOWN_STATUS;
    }
    return seen.contains(Verdict.FALSE) || seen.contains(Verdict.UNSAT) ? 1 : 0;
  }

  /** How the formula was read and decided, for a person. */
  public static String account(Report report) {
    Term formula = requireNonNull(report.formula());
    StringJoiner lines = new StringJoiner("\n");
    report
        .readings()
        .get()
        .forEach(read -> lines.add("read as: " + Names.oneLine(read.toString())));
    lines.add(
        "fragment: " + formula.fragment() + ", alternation depth " + formula.alternationDepth());
    Subfragment.of(formula)
        .ifPresent(
            narrow ->
                lines.add(
                    "subfragment: "
                        + narrow.name()
                        + "; satisfiability: "
                        + narrow.satisfiability()));
    lines.add("engine: " + report.engine());
    report.sizes().forEach((name, size) -> lines.add(name.replace('_', ' ') + ": " + size));
    return lines.toString();
  }
}
