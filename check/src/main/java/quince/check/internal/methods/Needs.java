package quince.check.internal.methods;

import quince.check.Engine;
import quince.check.internal.method.Requirement;
import quince.check.internal.question.Question;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.ispl.Program;

/** The requirements that methods of checking have in common. */
final class Needs {
  static final Requirement<Question> PROGRAM =
      Requirement.of("programs", question -> question.model().file() instanceof Program);

  /** This may encode the program, so a method asks it as late as it can. */
  static final Requirement<Question> ON_BDDS =
      Requirement.of(
          "programs held in BDDs", (question, budget) -> question.model().isOnBdds(budget));

  static final Requirement<Question> NO_PAST =
      Requirement.of(
          "formulas without past operators and MSO",
          question -> !question.formula().uses(Kind.PAST, Kind.MSO_ATOM));

  static final Requirement<Question> FINITE =
      Requirement.of(
          "finite models",
          (question, budget) -> !question.model().loaded.hasUnboundedCounter(budget));

  static final Requirement<Question> NOT_EU =
      Requirement.of("engines other than eu", question -> question.options().engine() != Engine.EU);

  private Needs() {}
}
