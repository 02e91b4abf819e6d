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
  private final List<Variable> names;
  private final Core block;

  public Remainder(Claim claim, Setting<?> setting, Budget budget) {
    Translation translation = Translation.silent(claim, setting, budget);
    Scope top = Scope.top(Guard.NONE);
    Quantified written =
        claim.head().kind() == Kind.QUANTIFIER
            ? translation.block(claim.head(), top, claim::signed)
            : translation.coalition(
                claim.head(), top, goal -> translation.whole(claim.signed(goal)));
    names = written.visible();
    block = translation.monitors.exists(names, written.body(), true, translation.factory::block);
  }

  /** The names of the first block, from the outside in. */
  public List<Variable> names() {
    return names;
  }

  /**
   * An existential block of the names, and of variables that serve past operators. Values for the
   * names are evidence just if it holds with them.
   */
  public Core block() {
    return block;
  }
}
