package quince.logic.internal;

import quince.logic.internal.Operator.Kind;

/** Finds the logic that a term belongs to, by its syntax alone. */
public final class Fragments {
  private Fragments() {}

  static String describe(Term term) {
    return title(term)
        + (term.uses(Kind.KNOWLEDGE) ? "+K" : "")
        + (term.uses(Kind.PAST) ? "+past" : "")
        + (term.uses(Kind.COUNTING) ? "+counting" : "")
        + (term.uses(Kind.PREFERENCE) ? "+preference" : "");
  }

  /** The families of logics, apart from stars, quantified propositions, knowledge and the like. */
  enum Family {
    MSO,
    SL,
    MEMORYFUL,
    CONTEXTS,
    ATL,
    CTL,
    LINEAR
  }

  static Family family(Term term) {
    if (term.uses(Kind.MSO_ATOM)) {
      return Family.MSO;
    }
    if (contains(term, Operator.BIND)) {
      return Family.SL;
    }
    if (contains(term, Operator.PRESENT)) {
      return Family.MEMORYFUL;
    }
    if (term.uses(Kind.CONTEXT_COALITION, Kind.BINDING)) {
      return Family.CONTEXTS;
    }
    if (term.uses(Kind.COALITION)) {
      return Family.ATL;
    }
    return term.uses(Kind.PATH, Kind.QUANTIFIER, Kind.COUNTING) ? Family.CTL : Family.LINEAR;
  }

  private static String title(Term term) {
    String star = isUnstarred(term) ? "" : "*";
    String quantified = term.uses(Kind.QUANTIFIER) ? "Q" : "";
    return switch (family(term)) {
      case MSO -> "MSO";
      case SL -> GoalStructure.of(term).title;
      case MEMORYFUL -> "mATL*";
      case CONTEXTS -> quantified + "ATL" + star + "_sc";
      case ATL -> quantified + "ATL" + star;
      case CTL -> quantified + "CTL" + star;
      case LINEAR -> term.uses(Kind.FUTURE, Kind.PAST) ? "LTL" : "propositional";
    };
  }

  /** Whether the term is in ATL* or SL[1G], perhaps with knowledge, past or counting. */
  public static boolean hasOneGoal(Term term) {
    return switch (family(term)) {
      case MSO, MEMORYFUL, CONTEXTS -> false;
      case SL -> GoalStructure.of(term) == GoalStructure.ONE_GOAL;
      case ATL, CTL, LINEAR -> !term.uses(Kind.QUANTIFIER);
    };
  }

  /** Whether the term has no path or strategy quantifier, and so speaks of one play. */
  public static boolean isLinear(Term term) {
    return !isStrategic(term) && !term.uses(Kind.PATH, Kind.COUNTING, Kind.MSO_ATOM);
  }

  /** Whether the term has just propositions, and Boolean, future and past operators. */
  public static boolean isLtl(Term term) {
    return isLinear(term)
        && !term.uses(Kind.QUANTIFIER, Kind.KNOWLEDGE)
        && !contains(term, Operator.PRESENT);
  }

  /** Whether a quantifier in the term has observers. */
  public static boolean limitsSight(Term term) {
    return term.observers().isPresent()
        || (term.uses(Kind.QUANTIFIER)
            && term.operands().stream().anyMatch(Fragments::limitsSight));
  }

  public static boolean isStrategic(Term term) {
    return term.uses(Kind.COALITION, Kind.CONTEXT_COALITION, Kind.BINDING, Kind.PREFERENCE);
  }

  public static boolean contains(Term term, Operator operator) {
    return term.operator() == operator
        || (term.uses(operator.kind())
            && term.operands().stream().anyMatch(operand -> contains(operand, operator)));
  }

  /** Whether, as in CTL and ATL, each future operator stands directly under a path quantifier. */
  public static boolean isUnstarred(Term term) {
    if (term.kind() == Kind.FUTURE) {
      return false;
    }
    boolean paired = term.operator().rangesOverPlays() && term.first().kind() == Kind.FUTURE;
    return (paired ? term.first() : term).operands().stream().allMatch(Fragments::isUnstarred);
  }
}
