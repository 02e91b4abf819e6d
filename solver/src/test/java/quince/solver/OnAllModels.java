package quince.solver;

import quince.check.Effort;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;
import quince.sat.internal.question.Restrictions;
import quince.solver.internal.planner.Satisfiability;

/** The questions about one formula on all models. */
record OnAllModels(NamedFormula formula, Options options, Restrictions restrictions) {
  Decided satisfiable() {
    return Decided.satisfiability(asking().satisfiable(formula));
  }

  Decided valid() {
    return Decided.truth(asking().valid(formula));
  }

  Decided equivalent(NamedFormula other) {
    return Decided.truth(asking().equivalent(formula, other));
  }

  /** With restrictions, a model is built however long that takes. */
  private Satisfiability asking() {
    return new Satisfiability(
        restrictions,
        options.with(
            draft ->
                draft.evidence =
                    restrictions == Restrictions.NONE ? Effort.IF_CHEAP : Effort.ALWAYS));
  }
}
