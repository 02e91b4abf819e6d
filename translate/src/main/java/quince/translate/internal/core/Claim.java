package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;

/**
 * What evidence for a formula has to show, read off the formula as written.
 *
 * @param head the formula without the negations in front: a quantifier, a coalition, E, A or a path
 *     formula
 * @param affirms whether the evidence makes the formula true, in every initial state; if not, it
 *     makes it false in one
 */
public record Claim(Term formula, Dialect dialect, Term head, boolean affirms) {

  /** Nothing if the formula does not start with a choice. */
  public static Optional<Claim> of(Term formula, Dialect dialect) {
    Term head = formula;
    boolean negated = false;
    for (; head.operator() == Operator.NOT && !head.isPathFormula(); head = head.first()) {
      negated = !negated;
    }
    boolean chooses =
        head.isPathFormula() || head.kind() == Kind.QUANTIFIER || head.operator().rangesOverPlays();
    return chooses && !formula.uses(Kind.MSO_ATOM)
        ? Optional.of(new Claim(formula, dialect, head, isExistential(head) != negated))
        : Optional.empty();
  }

  private static boolean isExistential(Term term) {
    return Set.of(Operator.EXISTS, Operator.CAN, Operator.CAN_IN_CONTEXT, Operator.SOME_PATH)
        .contains(term.operator());
  }

  /** Whether the choice is to satisfy what follows the head, or else to break it. */
  public boolean satisfies() {
    return isExistential(head);
  }

  Core signed(Core body) {
    return satisfies() ? body : body.not();
  }

  /** Whether the choice is a play, or else strategies and labellings. */
  public boolean isPath() {
    return head.isPathFormula() || head.kind() == Kind.PATH;
  }

  /** The formula that a play is to satisfy or break. */
  public Term path() {
    return head.isPathFormula() ? head : head.first();
  }

  /** The names of the first block. */
  public List<String> names() {
    if (head.kind() != Kind.QUANTIFIER) {
      return head.operator().rangesOverPlays() ? head.names() : List.of();
    }
    List<String> names = new ArrayList<>();
    for (Term part = head; part.operator() == head.operator(); part = part.first()) {
      names.add(part.name());
    }
    return names;
  }
}
