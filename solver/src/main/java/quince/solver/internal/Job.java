package quince.solver.internal;

import java.util.BitSet;
import java.util.function.Consumer;
import quince.base.internal.Budget;
import quince.logic.internal.Fragments;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Query;
import quince.solver.Verdict;
import quince.solver.internal.product.ExplicitEngine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.core.PlainQctl;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/** One formula on one model. */
public final class Job {
  private static final Budget.Stage TRANSLATING =
      new Budget.Stage("translating the formula", "", "");

  /** Something to do with a formula and the game that it is about. */
  public interface Use {
    void accept(Term formula, Setting setting, Budget budget);
  }

  private final LoadedModel model;
  private final Query query;
  private final Options options;
  private final Consumer<String> warnings;
  private final Attempt attempt;
  private final Budget budget;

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
    attempt = new Attempt(query, options, progress);
    budget = attempt.budget;
  }

  public Report check() {
    return attempt.report(query.name(), term -> Attempt.truth(explicit(term)));
  }

  private boolean explicit(Term term) {
    Engine engine = options.engine() == Engine.EU ? Engine.EU : Engine.PRODUCT;
    attempt.engine = engine.toString();
    Setting setting = setting();
    if (engine == Engine.EU && Fragments.isStrategic(term)) {
      Core guarded = Translation.selfContained(term, query.dialect(), setting, budget, warnings);
      PlainQctl.Plain plain = PlainQctl.of(guarded, setting.game(), budget);
      return holds(
          plain.formula(),
          Query.Dialect.QUINCE,
          Setting.of(new Exploration(plain.game(), false)),
          engine);
    }
    return holds(term, query.dialect(), setting, engine);
  }

  private boolean holds(Term term, Query.Dialect dialect, Setting setting, Engine engine) {
    Core sentence =
        attempt.timed("translate", () -> Translation.of(term, dialect, setting, budget, warnings));
    BitSet initial = setting.game().initial();
    ExplicitEngine explicit =
        new ExplicitEngine(setting.game(), engine, options.translator(), budget);
    return attempt.timed("solve", () -> explicit.holds(sentence, initial)).equals(initial);
  }

  /** Adds the formula to a plain QCTL* model. The verdict is true if that succeeded. */
  public Report translateInto(PlainModel plain) {
    return use(
        (term, setting, limits) ->
            plain.add(
                query.name(),
                Translation.selfContained(term, query.dialect(), setting, limits, warnings),
                setting.game(),
                limits));
  }

  /** The verdict is true if the use succeeded. */
  public Report use(Use use) {
    return attempt.report(
        query.name(),
        term -> {
          use.accept(term, setting(), budget);
          return Verdict.TRUE;
        });
  }

  private Setting setting() {
    return attempt.timed(
        "model",
        () -> {
          attempt.sizes.put(
              "reachable_states",
              (long) model.explore(options, budget, warnings).reachableStates());
          Setting setting = model.setting(query.dialect(), options, budget, warnings);
          budget.workOn(() -> "");
          budget.enter(TRANSLATING);
          return setting;
        });
  }
}
