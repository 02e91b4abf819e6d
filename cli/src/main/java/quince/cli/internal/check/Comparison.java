package quince.cli.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.Warning;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.Semantics;
import quince.logic.internal.NamedFormula;
import quince.solver.Verdict;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;

/** {@code check --compare}: one formula under every semantics that applies to it. */
final class Comparison {
  private Comparison() {}

  /** By the options that ask for them. */
  private static Map<String, Semantics> all() {
    Semantics classical = Semantics.CLASSICAL;
    Map<String, Semantics> all = new LinkedHashMap<>();
    Arrays.stream(Semantics.Reading.values())
        .forEach(reading -> all.put("--semantics " + reading, classical.with(reading)));
    all.put("--histories actions", classical.with(Semantics.Histories.ACTIONS));
    all.put("--memory 2", classical.withMemory(2));
    all.put("--strategies memoryless", classical.withMemory(1));
    all.put("--uniform", classical.withUniform(true));
    all.put(
        "--uniform --strategies memoryless", Semantics.CLASSICAL.withMemory(1).withUniform(true));
    return all;
  }

  static int run(
      LoadedModel model,
      List<NamedFormula> queries,
      Options options,
      boolean json,
      Terminal terminal) {
    if (queries.size() != 1 || !options.semantics().equals(Semantics.CLASSICAL)) {
      throw InputException.malformed(
          "--compare takes one formula, and no option that picks a semantics");
    }
    NamedFormula query = queries.get(0);
    Verdicts verdicts = new Verdicts(terminal);
    Set<Warning> warnings = new HashSet<>();
    List<Report> refusals = new ArrayList<>();
    all()
        .forEach(
            (name, semantics) -> {
              Report report =
                  new Job(
                          model,
                          new NamedFormula(name, query.origin(), query.reader(), query.dialect()),
                          options.with(semantics),
                          warning ->
                              Stream.of(warning).filter(warnings::add).forEach(terminal::warning),
                          terminal::progress)
                      .check();
              if (report.verdict() == Verdict.ERROR) {
                refusals.add(report);
              } else {
                verdicts.print(report, json);
              }
            });
    if (refusals.size() == all().size()) {
      verdicts.print(refusals.get(0), json);
    } else if (!refusals.isEmpty()) {
      terminal.remark(
          "these do not apply, and say why if given alone: "
              + refusals.stream().map(Report::name).collect(Collectors.joining(", ")));
    }
    return verdicts.status();
  }
}
