package quince.check.internal.semantics;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.check.internal.product.ListedEngine;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;
import quince.translate.internal.semantics.BooleanGoals;
import quince.translate.internal.semantics.ClassicalForm;
import quince.translate.internal.semantics.Oracle;
import quince.translate.internal.semantics.Oracle.Refinement;

/** Decides what the translation of a semantics leaves open, on listed states. */
public record ListedOracle(LtlTranslator translator, Budget budget, Consumer<Warning> warnings)
    implements Oracle {
  /** Translates away the setting's reading. */
  public ClassicalForm reduce(Term formula, Setting<Game> setting) {
    return ClassicalForm.of(formula, setting, this, budget, warnings);
  }

  @Override
  public BitSet holds(Term sentence, Game game, BitSet asked) {
    Core core = Translation.of(sentence, Setting.of(game), budget);
    return new ListedEngine(game, translator, budget).holds(core, asked);
  }

  @Override
  public BitSet holdsOnTimeline(BooleanGoals sentence, Game game, BitSet asked) {
    return new Timeline(sentence, game, translator, budget).holds(asked);
  }

  @Override
  public Refinement withHistory(Game game, List<String> coalition, Term path, String label) {
    return new HistoryProduct(game, translator, budget, warnings).refine(coalition, path, label);
  }
}
