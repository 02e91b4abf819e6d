package quince.translate.internal.core;

import java.util.List;
import quince.base.internal.Budget;
import quince.logic.internal.Operator.Kind;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Translation.Quantified;

/**
 * What is left to check of a claim once a witness gives values to its first block. Each name keeps
 * the sight of its own quantifier, and the rest is translated as it is for a verdict.
 */
public final class Remainder {
  private final Translation translation;
  private final List<Variable> names;
  private final Core body;

  public Remainder(Claim claim, Setting<?> setting, Budget budget) {
    translation = Translation.silent(claim, setting, budget);
    Quantified written =
        claim.head().kind() == Kind.QUANTIFIER
            ? translation.block(claim.head(), Scope.top(Guard.NONE), claim::signed)
            : translation.coalition(claim.head(), Scope.top(Guard.NONE), claim::signed);
    names = written.visible();
    body = written.body();
  }

  /** The names of the block, from the outside in. */
  public List<Variable> names() {
    return names;
  }

  /**
   * An existential block that holds just if values for the first so many names are evidence, once
   * those are fixed. Its other variables serve past operators.
   */
  public Core after(int given) {
    return translation.monitors.exists(
        names,
        body,
        true,
        (quantified, rest) ->
            translation.keepingOpen(
                quantified, given == names.size() ? quantified.size() : given, rest));
  }
}
