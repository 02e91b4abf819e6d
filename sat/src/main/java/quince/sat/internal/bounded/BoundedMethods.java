package quince.sat.internal.bounded;

import java.util.List;
import java.util.Optional;
import quince.base.internal.Shortcut;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.SatNeeds;
import quince.sat.internal.question.SatQuestion;
import quince.sat.internal.question.Signature;

/** The methods for models within bounds, and for strategies that remember or see less than all. */
public final class BoundedMethods {
  private static final String ENGINE = "synthesis";

  private static final Requirement<SatQuestion> BOUNDED =
      Requirement.of("bounds and partial models", question -> question.restrictions().isBounded());

  private static final Requirement<SatQuestion> NO_ASSUMPTIONS =
      Requirement.<SatQuestion>of(
              "questions without assumptions",
              question -> question.restrictions().assumed().isEmpty())
          .orUnsupported(
              "--assume does not go with bounds or a partial model; leave out one of them");

  private static final Requirement<SatQuestion> RELAXABLE =
      Requirement.of("ATL* and SL[1G] on deterministic games", BoundedMethods::canBeRelaxed);

  private static final Requirement<SatQuestion> LIMITED =
      Requirement.of("limited memory or observation", SatQuestion::limitsStrategies);

  private static final Requirement<SatQuestion> FORGETFUL =
      Requirement.of("bounded memory, if a quantifier has observers", BoundedMethods::isForgetful)
          .orUnsupported(
              "satisfiability with limited observation is not decided; " + SatNeeds.BOUNDED);

  /** Drops the bounds. Only that there is no model carries over; see {@link #refutation}. */
  public static final Method<SatQuestion, SatQuestion> RELAXATION =
      Method.of(
          "relaxation",
          ENGINE,
          List.of(BOUNDED, NO_ASSUMPTIONS, RELAXABLE),
          (question, budget) -> question.unrestricted());

  public static final Method<SatQuestion, Finding> WITHIN_BOUNDS =
      Method.of("bounded search", ENGINE, List.of(BOUNDED, NO_ASSUMPTIONS), BoundedSearch::search);

  /** It ends only if there is a model. */
  public static final Method<SatQuestion, Finding> GROWING =
      Method.of(
          "growing search",
          ENGINE,
          SatNeeds.decidableAnd(List.of(LIMITED, FORGETFUL, NO_ASSUMPTIONS)),
          BoundedSearch::search);

  private BoundedMethods() {}

  public static Optional<Finding> refutation(Finding relaxed) {
    return relaxed.satisfiable()
        ? Optional.empty()
        : Optional.of(relaxed.with("there is no model of any size"));
  }

  private static boolean isForgetful(SatQuestion question) {
    return !Fragments.limitsSight(question.formula()) || !question.semantics().hasRecall();
  }

  private static boolean canBeRelaxed(SatQuestion question) {
    Signature signature = question.signature();
    return Shortcut.NO_MODEL_AT_ALL.applies(
        Fragments.hasOneGoal(question.formula())
            && signature.isDeterministic()
            && (signature.hasEqualActions() || !sharesStrategy(question.formula())));
  }

  /** Other formulas cannot tell if an agent's actions are copied until all have the same. */
  private static boolean sharesStrategy(Term formula) {
    Dependencies dependencies = new Dependencies();
    return Terms.parts(formula).stream()
        .filter(part -> part.kind() == Kind.QUANTIFIER)
        .anyMatch(part -> dependencies.agentsPlaying(part.name(), part.first()).size() > 1);
  }
}
