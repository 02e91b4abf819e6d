package quince.sat.internal.question;

import java.util.List;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.check.internal.method.Requirement;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Subfragment;
import quince.logic.internal.Term;

/** The requirements that methods of satisfiability have in common. */
public final class SatNeeds {
  /** The way out of most refusals. */
  public static final String BOUNDED =
      "ask for a model within bounds instead, with --max-states and --max-actions";

  public static final Requirement<SatQuestion> UNBOUNDED =
      Requirement.of("questions without bounds", question -> !question.restrictions().isBounded());

  public static final Requirement<SatQuestion> CLASSICAL =
      Requirement.of("the classical semantics", SatNeeds::isClassical)
          .orUnsupported(
              "satisfiability of mATL* and under the other semantics is not decided; "
                  + BOUNDED
                  + ", and with --semantics");

  private static final Requirement<SatQuestion> NO_KNOWLEDGE =
      Requirement.of(
          "formulas without knowledge", question -> !question.formula().uses(Kind.KNOWLEDGE));

  private static final Requirement<SatQuestion> DECIDABLE =
      Requirement.of("one goal in each strategic sentence", SatNeeds::isDecidable)
          .orElse(SatNeeds::undecidable);

  private static final Requirement<SatQuestion> FREE_STRATEGIES =
      Requirement.of("perfect recall and information", question -> !question.limitsStrategies());

  private SatNeeds() {}

  /** Those of the methods for the classical logics of time and strategies, and then these. */
  public static List<Requirement<SatQuestion>> decidableAnd(List<Requirement<SatQuestion>> own) {
    return Stream.concat(Stream.of(UNBOUNDED, CLASSICAL, NO_KNOWLEDGE, DECIDABLE), own.stream())
        .toList();
  }

  /** The same for a method that needs perfect recall and information. */
  public static List<Requirement<SatQuestion>> classicalAnd(Requirement<SatQuestion> own) {
    return decidableAnd(List.of(FREE_STRATEGIES, own));
  }

  private static boolean isClassical(SatQuestion question) {
    return question.semantics().reading() == Semantics.Reading.CLASSICAL
        && !Fragments.contains(question.formula(), Operator.PRESENT);
  }

  private static boolean isDecidable(SatQuestion question) {
    return !Fragments.isStrategic(question.formula()) || Fragments.hasOneGoal(question.formula());
  }

  private static InputException undecidable(SatQuestion question) {
    Term formula = question.formula();
    String fragment = Subfragment.of(formula).map(Subfragment::name).orElse(formula.fragment());
    String status =
        Subfragment.isOpen(formula)
            ? "SL[BG] is undecidable, and for this part of it, "
                + fragment
                + ", the problem is open"
            : fragment + " is undecidable";
    return InputException.undecidable("satisfiability of " + status + "; " + BOUNDED);
  }
}
