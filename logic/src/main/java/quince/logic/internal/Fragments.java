package quince.logic.internal;

import java.util.stream.Stream;
import quince.logic.internal.Operator.Kind;

/** Finds the logic that a term belongs to, by its syntax alone. */
public final class Fragments {
  private Fragments() {}

  static String describe(Term term) {
    return logic(term)
        + (term.uses(Kind.KNOWLEDGE) ? "+K" : "")
        + (term.uses(Kind.PAST) ? "+past" : "")
        + (term.uses(Kind.COUNTING) ? "+counting" : "")
        + (term.uses(Kind.PREFERENCE) ? "+preference" : "");
  }

  private static String logic(Term term) {
    if (term.uses(Kind.MSO_ATOM)) {
      return "MSO";
    }
    if (contains(term, Operator.BIND)) {
      return GoalStructure.of(term).title();
    }
    String star = isUnstarred(term) ? "" : "*";
    String quantified = term.uses(Kind.QUANTIFIER) ? "Q" : "";
    if (contains(term, Operator.PRESENT)) {
      return "mATL*";
    }
    if (term.uses(Kind.CONTEXT_COALITION) || term.uses(Kind.BINDING)) {
      return quantified + "ATL" + star + "_sc";
    }
    if (term.uses(Kind.COALITION)) {
      return quantified + "ATL" + star;
    }
    if (term.uses(Kind.PATH) || term.uses(Kind.QUANTIFIER) || term.uses(Kind.COUNTING)) {
      return quantified + "CTL" + star;
    }
    return term.uses(Kind.FUTURE) || term.uses(Kind.PAST) ? "LTL" : "propositional";
  }

  /** Whether the term has no path or strategy quantifier, and so speaks of one play. */
  public static boolean isLinear(Term term) {
    return !isStrategic(term)
        && Stream.of(Kind.PATH, Kind.COUNTING, Kind.MSO_ATOM).noneMatch(term::uses);
  }

  /** Whether the term has just propositions, and Boolean, future and past operators. */
  public static boolean isLtl(Term term) {
    return isLinear(term)
        && Stream.of(Kind.QUANTIFIER, Kind.KNOWLEDGE).noneMatch(term::uses)
        && !contains(term, Operator.PRESENT);
  }

  /** Whether a quantifier in the term has observers. */
  public static boolean limitsSight(Term term) {
    return term.observers().isPresent()
        || (term.uses(Kind.QUANTIFIER)
            && term.operands().stream().anyMatch(Fragments::limitsSight));
  }

  public static boolean isStrategic(Term term) {
    return Stream.of(Kind.COALITION, Kind.CONTEXT_COALITION, Kind.BINDING, Kind.PREFERENCE)
        .anyMatch(term::uses);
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
    for (Term operand : (paired ? term.first() : term).operands()) {
      if (!isUnstarred(operand)) {
        return false;
      }
    }
    return true;
  }
}
