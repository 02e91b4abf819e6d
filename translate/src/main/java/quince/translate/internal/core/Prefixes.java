package quince.translate.internal.core;

import java.util.List;
import java.util.stream.Stream;
import quince.logic.internal.Term;

/** Puts quantifiers and bindings in front of formulas. */
public final class Prefixes {
  private Prefixes() {}

  /**
   * The body under the operators of these terms, the first outermost. Their operands are dropped.
   */
  public static Term around(Stream<Term> prefix, Term body) {
    List<Term> operators = prefix.toList();
    Term result = body;
    for (int i = operators.size() - 1; i >= 0; i--) {
      result = operators.get(i).withOperands(List.of(result));
    }
    return result;
  }
}
