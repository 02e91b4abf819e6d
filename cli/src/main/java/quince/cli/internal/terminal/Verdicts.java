package quince.cli.internal.terminal;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.InputException;
import quince.base.internal.Diagnostics;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;
import quince.solver.Property;
import quince.solver.Result;
import quince.solver.Verdict;

/** Prints verdicts as they come, and works out the exit status. */
public final class Verdicts {
  public static final int ERROR_STATUS = 2;
  public static final int UNKNOWN_STATUS = 3;

  private final Terminal terminal;
  private final boolean json;
  private final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);

  public Verdicts(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
  }

  /** Explains the failure, and counts it. */
  public void fail(RuntimeException failure) {
    seen.add(terminal.explain(failure));
  }

  public void print(Result result) {
    if (!result.reason().isEmpty()) {
      fail(result.failure().orElseThrow());
    }
    seen.add(result.verdict());
    terminal.result(
        json ? result.toJson() : result.verdict() + "\t" + Names.oneLine(result.name()));
  }

  /** Gives each formula, unread, this error. Returns the exit status. */
  public int refuse(List<Property> properties, InputException cause) {
    for (Property property : properties) {
      fail(cause);
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("verdict", Verdict.ERROR);
      fields.put("formula", property.name());
      fields.put("reason", Diagnostics.reason(cause));
      fields.put("engine", "none");
      fields.put("sizes", Map.of());
      fields.put("times", Map.of());
      terminal.result(
          json ? JsonText.of(fields) : Verdict.ERROR + "\t" + Names.oneLine(property.name()));
    }
    return status();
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
}
