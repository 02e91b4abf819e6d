package quince.sat.internal.question;

import java.util.List;
import quince.base.InputException;
import quince.check.internal.method.Requirement;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Subfragment;

/** The requirements that methods of satisfiability have in common. */
public final class SatNeeds {
  /** The way out of most refusals. */
  public static final String BOUNDED =
      "ask for a model within bounds instead, with --max-states and --max-actions";

  public static final Requirement<SatQuestion> UNBOUNDED =
      Requirement.of("questions without bounds", question -> !question.restrictions().isBounded());

  public static final Requirement<SatQuestion> CLASSICAL =
      Requirement.<SatQuestion>of(
              "the classical semantics",
              question ->
                  question.semantics().reading() == Semantics.Reading.CLASSICAL
                      && !Fragments.contains(question.formula(), Operator.PRESENT))
          .orUnsupported(
              "satisfiability of mATL* and under the other semantics is not decided; "
                  + BOUNDED
                  + ", and with --semantics");

  public static final Requirement<SatQuestion> NO_KNOWLEDGE =
      Requirement.of(
          "formulas without knowledge", question -> !question.formula().uses(Kind.KNOWLEDGE));

  public static final Requirement<SatQuestion> DECIDABLE =
      Requirement.<SatQuestion>of(
              "one goal in each strategic sentence",
              question ->
                  !Fragments.isStrategic(question.formula())
                      || Fragments.hasOneGoal(question.formula()))
          .orElse(SatNeeds::undecidable);

  public static final Requirement<SatQuestion> FREE_STRATEGIES =
      Requirement.of("perfect recall and information", question -> !question.limitsStrategies());

  private SatNeeds() {}

  /** Those of the methods for the classical logics of time and strategies, and one more. */
  public static List<Requirement<SatQuestion>> classicalAnd(Requirement<SatQuestion> own) {
    return List.of(UNBOUNDED, CLASSICAL, NO_KNOWLEDGE, DECIDABLE, FREE_STRATEGIES, own);
  }

  private static InputException undecidable(SatQuestion question) {
    String fragment =
        Subfragment.of(question.formula())
            .map(Subfragment::name)
            .orElse(question.formula().fragment());
    return InputException.undecidable(
        (Subfragment.isOpen(question.formula())
                ? "satisfiability of SL[BG] is undecidable, and for this part of it, "
                    + fragment
                    + ", the problem is open; "
                : "satisfiability of " + fragment + " is undecidable; ")
            + BOUNDED);
  }
}
