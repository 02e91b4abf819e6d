package quince.translate.internal.rewrite;

import java.util.function.Consumer;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/** What QCTL* can say under the structure semantics, where a proposition depends on the state. */
public final class Structures {
  private Structures() {}

  /** Like {@link Translation#selfContained}, for a setting that is memoryless. */
  public static Core selfContained(
      Term formula,
      Dialect dialect,
      Setting<?> setting,
      Budget budget,
      Consumer<Warning> warnings) {
    if (formula.uses(Kind.PAST)) {
      throw InputException.unsupported(
          "labels on states cannot record the past, so with --strategies memoryless no translation"
              + " takes past operators, or preference after the start; 'check' does");
    }
    if (Fragments.limitsSight(formula) || setting.semantics().uniform()) {
      throw InputException.unsupported(
          "translations need perfect information; 'check' takes limited observation");
    }
    if (PathFormulas.quantifiesOnPath(formula)) {
      throw QuantifiersOnPaths.refusal(formula, "is beyond QCTL* under the structure semantics");
    }
    return Translation.of(formula, dialect, setting, budget, warnings);
  }
}
