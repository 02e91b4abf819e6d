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
import quince.base.Warning;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.Semantics;
import quince.solver.Checker;
import quince.solver.Model;
import quince.solver.Property;
import quince.solver.Result;
import quince.solver.Verdict;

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

  static int run(Model model, Property property, Checker checker, boolean json, Terminal terminal) {
    Verdicts verdicts = new Verdicts(terminal, json);
    Set<Warning> given = new HashSet<>();
    Checker warningOnce =
        checker.onWarning(
            warning -> Stream.of(warning).filter(given::add).forEach(terminal::warning));
    List<Result> refusals = new ArrayList<>();
    all()
        .forEach(
            (name, semantics) -> {
              Result result =
                  warningOnce.withSemantics(semantics).check(model, property.named(name));
              if (result.verdict() == Verdict.ERROR) {
                refusals.add(result);
              } else {
                verdicts.print(result);
              }
            });
    if (refusals.size() == all().size()) {
      verdicts.print(refusals.get(0));
    } else if (!refusals.isEmpty()) {
      terminal.remark(
          "these do not apply, and say why if given alone: "
              + refusals.stream().map(Result::name).collect(Collectors.joining(", ")));
    }
    return verdicts.status();
  }
}
