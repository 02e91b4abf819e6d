package quince.solver.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import quince.base.LimitException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.Query;
import quince.solver.internal.product.ExplicitEngine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * A model file, with the work on it that formulas share: its states, and which of them are fair.
 */
public final class LoadedModel {
  private static final String FAIR = "(fair)";

  private final ModelFile file;
  private final Map<Deadlocks, Exploration> explorations = new HashMap<>();
  private final Map<Deadlocks, Setting> fairSettings = new HashMap<>();

  /** Listing the states would only run out again, so it is not tried for every formula. */
  private final Map<Options, String> failures = new HashMap<>();

  public LoadedModel(ModelFile file) {
    this.file = file;
  }

  public ModelFile file() {
    return file;
  }

  public List<Query> queries() {
    return file.queries();
  }

  public synchronized Exploration explore(
      Options options, Budget budget, Consumer<String> warnings) {
    if (failures.containsKey(options)) {
      throw new LimitException(failures.get(options));
    }
    try {
      return explorations.computeIfAbsent(
          options.deadlocks(),
          deadlocks -> budget.run(() -> file.explore(deadlocks, budget, warnings)));
    } catch (LimitException limit) {
      if (!Thread.currentThread().isInterrupted()) {
        failures.put(options, limit.getMessage());
      }
      throw limit;
    }
  }

  /**
   * The setting for a formula. MCMAS's Strategy Logic tools ignore fairness, and so do we there.
   */
  synchronized Setting setting(
      Query.Dialect dialect, Options options, Budget budget, Consumer<String> warnings) {
    Setting plain = Setting.of(explore(options, budget, warnings));
    if (file.fairness().isEmpty() || dialect == Query.Dialect.MCMAS_RECALL) {
      return plain;
    }
    return fairSettings.computeIfAbsent(
        options.deadlocks(), unused -> withFairness(plain, options.translator(), budget, warnings));
  }

  private Setting withFairness(
      Setting plain, LtlTranslator translator, Budget budget, Consumer<String> warnings) {
    Game game = plain.game();
    Map<String, BitSet> labels = new LinkedHashMap<>(game.labels());
    List<String> conditions = new ArrayList<>();
    for (Term condition : file.fairness()) {
      String label = "(fairness " + (conditions.size() + 1) + ")";
      conditions.add(label);
      labels.put(label, states(condition, plain, translator, budget));
    }
    Setting fair = new Setting(game.withLabels(labels), plain.halts(), conditions, null);
    BitSet possible =
        states(
            Term.of(Operator.SOME_PATH, Term.of(Operator.GLOBALLY, Term.TRUE)),
            fair,
            translator,
            budget);
    if (!possible.intersects(game.initial())) {
      warnings.accept("no fair path starts in an initial state, so every formula is true");
    }
    labels.put(FAIR, possible);
    Game restricted =
        game.withLabels(labels).withObservations(game.observations().isolating(possible));
    return new Setting(restricted, plain.halts(), conditions, FAIR);
  }

  private static BitSet states(
      Term formula, Setting setting, LtlTranslator translator, Budget budget) {
    Game game = setting.game();
    Core sentence =
        Translation.of(formula, Query.Dialect.MCMAS_BRANCHING, setting, budget, warning -> {});
    BitSet real = Bits.difference(Bits.all(game.size()), game.label(Exploration.DEAD_END));
    return new ExplicitEngine(game, Engine.PRODUCT, translator, budget).holds(sentence, real);
  }
}
