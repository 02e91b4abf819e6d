package quince.solver.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;
import quince.check.internal.question.ModelAccess;
import quince.logic.internal.Subfragment;
import quince.logic.internal.Term;
import quince.solver.internal.planner.FormulaRun;

/** Says how a formula was read and decided. */
public final class Accounts {
  private Accounts() {}

  public static String json(FormulaRun run, String verdict) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("verdict", verdict);
    fields.put("formula", run.name);
    if (run.holds().isEmpty()) {
      fields.put("reason", run.reason());
    }
    run.formula()
        .ifPresent(
            formula -> {
              fields.put("fragment", formula.fragment());
              fields.put("alternation_depth", formula.alternationDepth());
            });
    run.formula()
        .flatMap(Subfragment::of)
        .ifPresent(
            narrow -> {
              fields.put("subfragment", narrow.name());
              fields.put("satisfiability", narrow.satisfiability());
            });
    fields.putAll(notes(run));
    fields.put("engine", run.log.engine());
    fields.computeIfAbsent(ModelAccess.REACHABLE, run.sizes()::get);
    fields.put("sizes", run.sizes());
    fields.put("times", run.times());
    return JsonText.of(fields);
  }

  /** The lines that come with the verdict, by their kind. */
  static Map<String, List<String>> notes(FormulaRun run) {
    Map<String, List<String>> notes = new LinkedHashMap<>();
    notes.put("note", run.findings().note().lines().toList());
    notes.put("core", run.findings().core());
    notes.values().removeIf(List::isEmpty);
    return notes;
  }

  public static String text(FormulaRun run) {
    Term formula = run.formula().orElse(null);
    if (formula == null) {
      return "";
    }
    StringJoiner lines = new StringJoiner("\n");
    run.readings().forEach(read -> lines.add("read as: " + Names.oneLine(read.toString())));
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
    lines.add("engine: " + run.log.engine());
    run.log.lines().forEach(lines::add);
    run.sizes().forEach((name, size) -> lines.add(name.replace('_', ' ') + ": " + size));
    return lines.toString();
  }
}
