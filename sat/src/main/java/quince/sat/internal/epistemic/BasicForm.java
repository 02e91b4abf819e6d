package quince.sat.internal.epistemic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import quince.base.InputException;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.sat.internal.question.SatNeeds;

/**
 * Rewrites a formula with just Boolean operators, DK, CK, B, and either X and U, or else a
 * coalition right over X, U or R.
 */
final class BasicForm {
  private final boolean onRuns;
  private final Map<Term, Term> known = new HashMap<>();

  BasicForm(boolean onRuns) {
    this.onRuns = onRuns;
  }

  Term state(Term term) {
    Term basic = known.get(term);
    if (basic == null) {
      basic = !onRuns && term.isPathFormula() ? forced(List.of(), term, true) : rewrite(term);
      known.put(term, basic);
    }
    return basic;
  }

  private Term rewrite(Term term) {
    return switch (term.kind()) {
      case BOOLEAN ->
          term.operator() == Operator.NOT
              ? Terms.not(state(term.first()))
              : Terms.map(term, this::state);
      case LEAF -> term;
      case FUTURE -> {
        Term temporal = temporal(term, true);
        yield temporal.operator() == Operator.RELEASE
            ? Terms.not(
                Term.of(Operator.UNTIL, Terms.not(temporal.first()), Terms.not(temporal.last())))
            : temporal;
      }
      case PATH, COALITION -> {
        boolean dual =
            term.operator() == Operator.SOME_PATH || term.operator() == Operator.CANNOT_AVOID;
        Term forced = forced(term.names().stream().sorted().toList(), term.first(), !dual);
        yield dual ? Terms.not(forced) : forced;
      }
      case KNOWLEDGE ->
          knowledge(term.operator(), term.names().stream().sorted().toList(), state(term.first()));
      case PAST, CONTEXT_COALITION, QUANTIFIER, BINDING, COUNTING, PREFERENCE, MSO_ATOM ->
          throw outside("past operators, quantifiers, strategy contexts or counting");
    };
  }

  private static InputException outside(String what) {
    String cause = "knowledge with " + what + " is outside the known procedures; ";
    return InputException.unsupported(cause + SatNeeds.BOUNDED);
  }

  private static Term knowledge(Operator operator, List<String> group, Term known) {
    if (operator == Operator.EVERYBODY_KNOWS
        || (operator == Operator.COMMON_KNOWLEDGE && group.size() < 2)) {
      Function<String, Term> knows = agent -> knowledge(Operator.KNOWS, List.of(agent), known);
      return Terms.and(group.stream().map(knows).toList());
    }
    if (group.isEmpty()) {
      throw outside("an empty group");
    }
    return Term.named(
        operator == Operator.KNOWS ? Operator.DISTRIBUTED_KNOWLEDGE : operator, group, known);
  }

  /** The coalition can force the path formula, or else its negation. */
  private Term forced(List<String> coalition, Term path, boolean positive) {
    if (!path.isPathFormula()) {
      return positive ? state(path) : Terms.not(state(path));
    }
    if (path.operator() == Operator.NOT) {
      return forced(coalition, path.first(), !positive);
    }
    if (path.operator() == Operator.IMPLIES) {
      return forced(coalition, Terms.or(Terms.not(path.first()), path.last()), positive);
    }
    if (path.operator() == Operator.AND || path.operator() == Operator.OR) {
      boolean all = (path.operator() == Operator.AND) == positive;
      if ((all && coalition.isEmpty())
          || path.operands().stream().filter(Term::isPathFormula).count() == 1) {
        List<Term> parts =
            path.operands().stream().map(operand -> forced(coalition, operand, positive)).toList();
        return all ? Terms.and(parts) : Terms.or(parts);
      }
    }
    if (path.kind() != Kind.FUTURE || path.operands().stream().anyMatch(Term::isPathFormula)) {
      throw outside("coalitions or path quantifiers over path formulas beyond ATL");
    }
    return Term.named(Operator.CAN, coalition, temporal(path, positive));
  }

  /** X, U or R over basic operands. */
  private Term temporal(Term term, boolean positive) {
    UnaryOperator<Term> sign = operand -> positive ? operand : Terms.not(operand);
    Term last = state(term.last());
    Term first =
        term.operands().size() == 2
            ? state(term.first())
            : term.operator() == Operator.FINALLY ? Term.TRUE : Term.FALSE;
    if (term.operator() == Operator.NEXT) {
      return Term.of(Operator.NEXT, sign.apply(last));
    }
    boolean weak = term.operator() == Operator.WEAK_UNTIL;
    boolean until =
        (term.operator() == Operator.FINALLY || term.operator() == Operator.UNTIL) == positive;
    return Term.of(
        until ? Operator.UNTIL : Operator.RELEASE,
        sign.apply(weak ? last : first),
        sign.apply(weak ? Terms.or(first, last) : last));
  }
}
