package quince.solver.internal.product;

import java.util.HashMap;
import java.util.Map;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.ltl.LtlTranslator;

/** What the work on one sentence shares. Its BDDs are dropped with it. */
final class Workspace {

  final Arena arena;
  final Labeller labeller;
  final LtlTranslator translator;
  final Budget budget;
  final Bdds bdds;
  private final Map<Variable, int[]> bits = new HashMap<>();

  Workspace(Arena arena, Labeller labeller, LtlTranslator translator, Budget budget) {
    this.arena = arena;
    this.labeller = labeller;
    this.translator = translator;
    this.budget = budget;
    bdds = new Bdds(budget);
  }

  /** The BDD variables that hold the variable's value at a node. */
  int[] bits(Variable variable) {
    return bits.computeIfAbsent(
        variable,
        unused ->
            bdds.newVariables(
                variable.isStrategy()
                    ? Bits.width(arena.game().mostCommonActions(variable.agents()))
                    : 1));
  }

  /** The letters that satisfy a literal of a quantified proposition. */
  int letter(Core literal) {
    return bdds.literal(bits((Variable) literal.atom())[0], !literal.isNegated());
  }

  /** Tells the budget which block or path quantifier the next stages are about. */
  void workOn(Core formula) {
    budget.workOn(formula::describe);
  }
}
