package quince.logic.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import quince.logic.internal.Dependencies.Scope;

/**
 * Counts quantifier alternations. A coalition bracket is one quantifier, negation flips
 * quantifiers, and a sentence starts afresh, since it is decided on its own.
 */
final class Alternation {
  private enum Last {
    NONE,
    SOME,
    ALL;

    Last flipped() {
      return this == NONE ? NONE : this == SOME ? ALL : SOME;
    }
  }

  private record Visit(Term term, Scope scope, Last last) {}

  private final Dependencies dependencies = new Dependencies();
  private final Map<Visit, Integer> known = new HashMap<>();
  private int deepestSentence;

  private Alternation() {}

  static int depth(Term term) {
    Alternation count = new Alternation();
    int outermost = count.switches(term, Scope.EMPTY, Last.NONE);
    return Math.max(outermost, count.deepestSentence);
  }

  private int switches(Term term, Scope scope, Last last) {
    if (term.isPlainBoolean()) {
      return 0;
    }
    Visit visit = new Visit(term, scope, last);
    Integer count = known.get(visit);
    if (count == null) {
      count = compute(term, scope, last);
      known.put(visit, count);
    }
    return count;
  }

  private int compute(Term term, Scope scope, Last last) {
    Last own = quantifier(term);
    if (own == Last.NONE) {
      return inOperands(term, scope.inside(term), last);
    }
    if (last != Last.NONE && dependencies.isSentence(term, scope)) {
      int inner = switches(term, Scope.EMPTY, Last.NONE);
      deepestSentence = Math.max(deepestSentence, inner);
      return 0;
    }
    return (own == last.flipped() ? 1 : 0) + inOperands(term, scope.inside(term), own);
  }

  private int inOperands(Term term, Scope scope, Last last) {
    Operator operator = term.operator();
    int most = 0;
    for (int i = 0; i < term.operands().size(); i++) {
      boolean negated = operator == Operator.NOT || (operator == Operator.IMPLIES && i == 0);
      if (!negated) {
        most = Math.max(most, switches(term.operands().get(i), scope, last));
      }
      if (negated || operator == Operator.IFF) {
        most = Math.max(most, switches(term.operands().get(i), scope, last.flipped()));
      }
    }
    return most;
  }

  private static Last quantifier(Term term) {
    Operator operator = term.operator();
    if (term.names().isEmpty()) {
      return Last.NONE;
    }
    if (Set.of(Operator.EXISTS, Operator.CAN, Operator.CAN_IN_CONTEXT).contains(operator)) {
      return Last.SOME;
    }
    return operator == Operator.FORALL || operator.rangesOverPlays() ? Last.ALL : Last.NONE;
  }
}
