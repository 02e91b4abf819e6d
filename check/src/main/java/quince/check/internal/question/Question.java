package quince.check.internal.question;

import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Does the formula hold in the model?
 *
 * @param nash the same question about Nash equilibria, if it is one
 */
public record Question(
    ModelAccess model,
    Term formula,
    Semantics semantics,
    Dialect dialect,
    @Nullable NashQuestion nash) {
  public static Question of(ModelAccess model, Term formula, NamedFormula origin) {
    return new Question(
        model,
        formula,
        SemanticsRules.effective(model.options.semantics(), origin.dialect()),
        origin.dialect(),
        origin.nash());
  }

  public Question about(Term other) {
    return new Question(model, other, semantics, dialect, nash);
  }

  public Options options() {
    return model.options;
  }

  /** Whether some strategy or labelling sees less than the state. */
  public boolean limitsSight() {
    return semantics.uniform() || Fragments.limitsSight(formula);
  }

  /** A formula in the core logic, for this setting. */
  public Core translate(Term term, Setting<?> setting, Budget budget) {
    return budget.timed(
        "translate", () -> Translation.of(term, dialect, setting, budget, options().warnings()));
  }

  public ListedEngine engine(Setting<Game> setting, Engine engine, Budget budget) {
    return new ListedEngine(
        setting.game(), engine, setting.semantics().memory(), options().translator(), budget);
  }
}
