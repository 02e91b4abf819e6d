package quince.logic.internal;

import java.util.Optional;
import quince.base.internal.DeepStack;
import quince.logic.internal.Fragments.Family;
import quince.logic.internal.Operator.Kind;

/**
 * A fragment finer than {@link Term#fragment}.
 *
 * @param satisfiability the complexity of that problem for it
 */
public record Subfragment(String name, String satisfiability) {
  /** That of a state formula of CTL*, ATL* or SL[BG], without past, knowledge or counting. */
  public static Optional<Subfragment> of(Term formula) {
    return hasExtras(formula) ? Optional.empty() : DeepStack.call(() -> plain(formula));
  }

  private static boolean hasExtras(Term formula) {
    return formula.uses(Kind.KNOWLEDGE, Kind.PAST, Kind.COUNTING, Kind.PREFERENCE);
  }

  private static Optional<Subfragment> plain(Term formula) {
    Family family = Fragments.family(formula);
    if (family == Family.SL && Fragments.hasOneGoal(formula)) {
      return Optional.of(new Subfragment(formula.fragment(), "2EXPTIME-complete"));
    }
    if (hasBooleanGoals(formula)) {
      String status = isOpen(formula) ? "open" : "undecidable";
      return Optional.of(new Subfragment(GoalFunction.of(formula).title, status));
    }
    return family != Family.LINEAR && Fragments.hasOneGoal(formula) && !formula.isPathFormula()
        ? Optional.of(branching(formula))
        : Optional.empty();
  }

  private static boolean hasBooleanGoals(Term formula) {
    return Fragments.family(formula) == Family.SL
        && GoalStructure.of(formula) == GoalStructure.BOOLEAN_GOALS;
  }

  /** Whether it is in a part of SL[BG] for which nobody knows if satisfiability is decidable. */
  public static boolean isOpen(Term formula) {
    return !hasExtras(formula)
        && hasBooleanGoals(formula)
        && GoalFunction.of(formula) != GoalFunction.ANY;
  }

  /**
   * Goranko and Vester, "Optimal Decision Procedures for Satisfiability in Fragments of
   * Alternating-time Temporal Logics".
   */
  private static Subfragment branching(Term formula) {
    String fragment = formula.fragment();
    boolean starred = !Fragments.isUnstarred(formula);
    boolean plus = starred && !nestsTime(formula);
    String name = plus ? fragment.replace('*', '+') : fragment;
    if (!isFlat(formula)) {
      return new Subfragment(name, starred ? "2EXPTIME-complete" : "EXPTIME-complete");
    }
    String simple = formula.uses(Kind.COALITION) ? "Sigma3P-complete" : "NP-complete";
    return new Subfragment("flat " + name, starred && !plus ? "PSPACE-complete" : simple);
  }

  private static boolean nestsTime(Term term) {
    return (term.kind() == Kind.FUTURE && term.operands().stream().anyMatch(Term::isPathFormula))
        || term.operands().stream().anyMatch(Subfragment::nestsTime);
  }

  private static boolean isFlat(Term term) {
    return term.operator().rangesOverPlays()
        ? Fragments.isLinear(term.first())
        : term.operands().stream().allMatch(Subfragment::isFlat);
  }
}
