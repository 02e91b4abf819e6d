package quince.sat.internal.strategic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quince.base.InputException;
import quince.base.internal.FreshNames;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;

/**
 * Replaces past operators over state formulas by new propositions, with rules that give them their
 * values. This keeps satisfiability, since a model can be unwound.
 */
final class PastAsLabels {
  private final FreshNames names;
  private final Map<Term, Term> labels = new HashMap<>();
  private final List<Term> rules = new ArrayList<>();

  private PastAsLabels(Term formula) {
    names = new FreshNames(Terms.names(formula));
  }

  static Term of(Term formula) {
    if (!formula.uses(Kind.PAST)) {
      return formula;
    }
    PastAsLabels past = new PastAsLabels(formula);
    Term present = past.rewrite(formula);
    return Terms.and(
        present.isPathFormula() ? Terms.apply("A", present) : present, Terms.and(past.rules));
  }

  private Term rewrite(Term term) {
    Term inner = Terms.map(term, this::rewrite);
    if (term.kind() != Kind.PAST) {
      return inner;
    }
    if (term.isPathFormula()) {
      throw InputException.unsupported(
          "with coalitions, satisfiability takes past operators only over state formulas; with --max-states it takes all");
    }
    return switch (term.operator()) {
      case YESTERDAY -> sinceYesterday(Term.FALSE, inner.first());
      case ONCE -> since(Term.TRUE, inner.first());
      case HISTORICALLY -> Terms.not(since(Term.TRUE, Terms.not(inner.first())));
      default -> since(inner.first(), inner.last());
    };
  }

  private Term since(Term invariant, Term trigger) {
    return Terms.or(trigger, Terms.and(invariant, sinceYesterday(invariant, trigger)));
  }

  private Term sinceYesterday(Term invariant, Term trigger) {
    return labels.computeIfAbsent(Term.of(Operator.SINCE, invariant, trigger), this::newLabel);
  }

  private Term newLabel(Term since) {
    Term label = Term.atom(names.fresh("(past)"));
    Term now = Terms.or(since.last(), Terms.and(since.first(), label));
    Term set = Terms.and(now, Terms.apply("AX", label));
    Term cleared = Terms.and(Terms.not(now), Terms.apply("AX", Terms.not(label)));
    rules.add(Terms.not(label));
    rules.add(Terms.apply("AG", Terms.or(set, cleared)));
    return label;
  }
}
