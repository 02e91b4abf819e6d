package quince.solver.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.Query;
import quince.model.internal.symbolic.SymbolicGame;
import quince.solver.internal.product.ExplicitEngine;
import quince.solver.internal.symbolic.SymbolicEngine;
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
    void accept(Term formula, Setting<Game> setting, Budget budget);
  }

  /** The same, with an answer. */
  public interface Test {
    boolean holds(Term formula, Setting<Game> setting, Budget budget);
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
    return attempt.report(
        query.name(), term -> Attempt.truth(symbolic(term).orElseGet(() -> explicit(term))));
  }

  /** The verdict, if the symbolic engine is the one to give it. */
  private Optional<Boolean> symbolic(Term term) {
    // Listing the states comes next anyway, so a formula that is too deep need not wait for BDDs.
    if (Stream.of(Operator.Kind.PAST, Operator.Kind.MSO_ATOM).anyMatch(term::uses)) {
      return Optional.empty();
    }
    Optional<LoadedModel.Encoded> borrowed =
        attempt.timed("model", () -> model.borrow(options, budget, warnings));
    if (borrowed.isEmpty()) {
      return Optional.empty();
    }
    LoadedModel.Encoded encoded = borrowed.get();
    attempt.engine = Engine.SYMBOLIC.toString();
    if (options.sizes()) {
      attempt.sizes.put("reachable_states", encoded.reachableStates());
    }
    Setting<SymbolicGame> setting = encoded.setting(query.dialect(), budget, warnings);
    int mark = setting.game().bdds().mark();
    Runnable giveBack =
        () -> {
          setting.game().bdds().release(mark);
          encoded.giveBack();
        };
    try {
      Optional<Boolean> verdict = setting.game().bdds().guarded(() -> symbolic(term, setting));
      giveBack.run();
      return verdict;
    } catch (InputException bad) {
      giveBack.run();
      throw bad;
    }
  }

  private Optional<Boolean> symbolic(Term term, Setting<SymbolicGame> setting) {
    List<String> remarks = new ArrayList<>();
    Core sentence =
        attempt.timed(
            "translate",
            () -> Translation.of(term, query.dialect(), setting, budget, remarks::add));
    if (!SymbolicEngine.decides(sentence)) {
      return Optional.empty();
    }
    remarks.forEach(warnings);
    return Optional.of(
        attempt.timed(
            "solve",
            () -> new SymbolicEngine(setting, options.translator()).holdsInitially(sentence)));
  }

  private boolean explicit(Term term) {
    Engine engine = options.engine() == Engine.EU ? Engine.EU : Engine.PRODUCT;
    attempt.engine = engine.toString();
    Setting<Game> setting = setting();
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

  private boolean holds(Term term, Query.Dialect dialect, Setting<Game> setting, Engine engine) {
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
    return test(
        (formula, setting, limits) -> {
          use.accept(formula, setting, limits);
          return true;
        });
  }

  public Report test(Test test) {
    return attempt.report(query.name(), term -> Attempt.truth(test.holds(term, setting(), budget)));
  }

  private Setting<Game> setting() {
    return attempt.timed(
        "model",
        () -> {
          attempt.sizes.put(
              "reachable_states",
              (long) model.explore(options, budget, warnings).reachableStates());
          Setting<Game> setting = model.setting(query.dialect(), options, budget, warnings);
          budget.workOn(() -> "");
          budget.enter(TRANSLATING);
          return setting;
        });
  }
}
