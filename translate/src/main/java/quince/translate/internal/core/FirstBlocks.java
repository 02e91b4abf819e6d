package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import quince.base.internal.Budget;
import quince.logic.internal.Operator.Kind;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Translation.Quantified;

/** Translates a claim for the search for its evidence. The checks of evidence do not use it. */
public final class FirstBlocks {
  private FirstBlocks() {}

  /** The path formula that a trace must satisfy, with fairness and the rules for dead ends. */
  public static Core path(Claim claim, Setting<?> setting, Budget budget) {
    Translation translation = Translation.silent(claim, setting, budget);
    Core goal = claim.signed(translation.translate(claim.path(), Scope.top(Guard.NONE)));
    if (setting.fairness().isEmpty() && !Translation.looksAlongPaths(claim.path())) {
      return goal;
    }
    Core some = translation.plays.all(Guard.NONE, translation.whole(goal).not()).not();
    return some.isPathQuantifier() ? some.first() : some;
  }

  /** The first block whole, or with recall in runs of names that see the same. */
  public static List<FirstBlock> of(Claim claim, Setting<?> setting, Budget budget) {
    Translation translation = Translation.silent(claim, setting, budget);
    Scope top = Scope.top(Guard.NONE);
    Quantified part =
        claim.head().kind() == Kind.QUANTIFIER
            ? translation.block(claim.head(), top, claim::signed)
            : translation.coalition(
                claim.head(), top, goal -> translation.whole(claim.signed(goal)));
    List<Variable> all = part.visible();
    boolean recall = setting.semantics().hasRecall();
    List<FirstBlock> firstBlocks = new ArrayList<>();
    int from = 0;
    do {
      List<Variable> rest = all.subList(from, all.size());
      List<Variable> chosen =
          rest.stream()
              .takeWhile(name -> !recall || Objects.equals(name.sight(), rest.get(0).sight()))
              .toList();
      int to = from + chosen.size();
      // The variables of past operators see everything, so they can join only names that do.
      boolean whole = to == all.size() && (!recall || to == 0 || chosen.get(0).sight() == null);
      BiFunction<List<Variable>, Core, Core> split =
          (quantified, body) -> {
            int end = whole ? quantified.size() : to;
            Core inner =
                translation.quantifiers.exists(quantified.subList(end, quantified.size()), body);
            return translation.factory.block(quantified.subList(0, end), inner);
          };
      Core block = translation.monitors.exists(all, part.body(), true, split);
      firstBlocks.add(new FirstBlock(all.subList(0, from), chosen, block));
      from = to;
    } while (from < all.size());
    return firstBlocks;
  }
}
