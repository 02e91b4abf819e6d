package quince.logic.internal;

import java.util.Optional;
import quince.base.internal.DeepStack;
import quince.logic.internal.Operator.Kind;

/**
 * A fragment finer than {@link Term#fragment}.
 *
 * @param satisfiability the complexity of that problem for it
 */
public record Subfragment(String name, String satisfiability) {
  /** That of a state formula of CTL*, ATL* or SL[BG], without past, knowledge or counting. */
  public static Optional<Subfragment> of(Term formula) {
    String fragment = formula.fragment();
    if (fragment.equals("SL[1G]")) {
      return Optional.of(new Subfragment(fragment, "2EXPTIME-complete"));
    }
    if (fragment.equals("SL[BG]")) {
      String name = DeepStack.call(() -> GoalFunction.of(formula).title());
      return Optional.of(new Subfragment(name, name.equals(fragment) ? "undecidable" : "open"));
    }
    return fragment.matches("[AC]TL\\*?") && !formula.isPathFormula()
        ? Optional.of(DeepStack.call(() -> branching(formula, fragment)))
        : Optional.empty();
  }

  /**
   * Goranko and Vester, "Optimal Decision Procedures for Satisfiability in Fragments of
   * Alternating-time Temporal Logics".
   */
  private static Subfragment branching(Term formula, String fragment) {
    boolean starred = fragment.endsWith("*");
    boolean plus = starred && !nestsTime(formula);
    String name = plus ? fragment.replace('*', '+') : fragment;
    if (!isFlat(formula)) {
      return new Subfragment(name, starred ? "2EXPTIME-complete" : "EXPTIME-complete");
    }
    return new Subfragment(
        "flat " + name,
        starred && !plus
            ? "PSPACE-complete"
            : name.startsWith("A") ? "Sigma3P-complete" : "NP-complete");
  }

  private static boolean nestsTime(Term term) {
    return term.operands().stream()
        .anyMatch(
            operand ->
                (term.kind() == Kind.FUTURE && operand.isPathFormula()) || nestsTime(operand));
  }

  private static boolean isFlat(Term term) {
    return term.operator().rangesOverPlays()
        ? Fragments.isLinear(term.first())
        : term.operands().stream().allMatch(Subfragment::isFlat);
  }
}
