package quince.solver.internal;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.LimitException;
import quince.logic.internal.Term;
import quince.model.internal.Query;
import quince.solver.Verdict;
import quince.solver.internal.product.ProductEngine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/** The work on one formula, under one budget. Whatever goes wrong ends up in its report. */
public final class Job {
  private static final String ENGINE = "product";
  private static final Budget.Stage TRANSLATING =
      new Budget.Stage("translating the formula", "", "");

  private final LoadedModel model;
  private final Query query;
  private final Options options;
  private final Consumer<String> warnings;
  private final Budget budget;
  private final Map<String, Long> sizes = new LinkedHashMap<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private @Nullable Term formula;

  /** The clock starts now. */
  public Job(
      LoadedModel model,
      Query query,
      Options options,
      Consumer<String> warnings,
      Consumer<String> progress) {
    this.model = model;
    this.query = query;
    this.options = options;
    this.warnings = warnings;
    budget = new Budget(options.nanos(), options.bytes(), progress);
  }

  public Report check() {
    return report(
        (term, setting) -> {
          Core sentence =
              timed(
                  "translate",
                  () -> Translation.of(term, query.dialect(), setting, budget, warnings));
          BitSet initial = setting.game().initial();
          ProductEngine engine = new ProductEngine(setting.game(), options.translator(), budget);
          return timed("solve", () -> engine.holds(sentence, initial)).equals(initial);
        });
  }

  /** Adds the formula to a plain QCTL* model. The verdict is true if that succeeded. */
  public Report translateInto(PlainModel plain) {
    return report(
        (term, setting) -> {
          Core sentence =
              Translation.selfContained(term, query.dialect(), setting, budget, warnings);
          plain.add(query.name(), sentence, setting.game(), budget);
          return true;
        });
  }

  private Report report(BiFunction<Term, Setting, Boolean> work) {
    Verdict verdict = Verdict.ERROR;
    String reason = "";
    try {
      boolean holds = timed("total", () -> budget.run(() -> work.apply(read(), setting())));
      verdict = holds ? Verdict.TRUE : Verdict.FALSE;
    } catch (InputException bad) {
      String origin = query.origin().get();
      boolean located = String.valueOf(bad.getMessage()).startsWith(origin + ":");
      reason = Report.explain(bad, located ? "" : origin);
    } catch (LimitException limit) {
      verdict = Verdict.UNKNOWN;
      reason = String.valueOf(limit.getMessage());
    } catch (RuntimeException bug) {
      reason = Report.explain(bug);
    }
    sizes.putAll(budget.peaks());
    return new Report(verdict, query.name(), reason, formula, ENGINE, sizes, seconds);
  }

  private Term read() {
    Term term = query.reader().get();
    formula = term;
    return term;
  }

  private Setting setting() {
    return timed(
        "model",
        () -> {
          sizes.put(
              "reachable_states",
              (long) model.explore(options, budget, warnings).reachableStates());
          Setting setting = model.setting(query.dialect(), options, budget, warnings);
          budget.workOn(() -> "");
          budget.enter(TRANSLATING);
          return setting;
        });
  }

  private <T> T timed(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      seconds.put(phase, Math.round((System.nanoTime() - start) / 1e5) / 1e4);
    }
  }
}
