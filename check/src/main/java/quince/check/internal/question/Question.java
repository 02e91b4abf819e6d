package quince.check.internal.question;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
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
import quince.translate.internal.ltl.LtlTranslator;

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

  /** About a formula of Quince's own dialect, in the classical semantics. */
  public Question classically(Term other) {
    return new Question(model, other, Semantics.CLASSICAL, Dialect.QUINCE, null);
  }

  public Options options() {
    return model.options;
  }

  public LtlTranslator translator() {
    return options().translator();
  }

  public Consumer<Warning> warnings() {
    return options().warnings();
  }

  public List<Term> fairness() {
    return model.file().fairness();
  }

  public void warnOfOtherTool(String message) {
    warnings().accept(new Warning(Warning.Kind.OTHER_TOOL, message));
  }

  /** Whether some strategy or labelling sees less than the state. */
  public boolean limitsSight() {
    return semantics.uniform() || Fragments.limitsSight(formula);
  }

  /** The formula in the core logic, for this setting. */
  public Core translate(Setting<?> setting, Budget budget) {
    return budget.timed(
        "translate", () -> Translation.of(formula, dialect, setting, budget, warnings()));
  }

  public ListedEngine engine(Setting<Game> setting, Engine engine, Budget budget) {
    int memory = setting.semantics().memory();
    return new ListedEngine(setting.game(), engine, memory, translator(), budget);
  }
}
