package quince.logic.internal;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Numbering;

/** Short ways to write terms in translations. Constants are folded. */
public final class Terms {
  private Terms() {}

  public static Term not(Term term) {
    if (term == Term.TRUE || term == Term.FALSE) {
      return term == Term.TRUE ? Term.FALSE : Term.TRUE;
    }
    return term.operator() == Operator.NOT ? term.first() : Term.of(Operator.NOT, term);
  }

  public static Term and(Term... operands) {
    return and(List.of(operands));
  }

  public static Term and(Collection<Term> operands) {
    return junction(Operator.AND, Term.TRUE, operands);
  }

  public static Term or(Term... operands) {
    return or(List.of(operands));
  }

  public static Term or(Collection<Term> operands) {
    return junction(Operator.OR, Term.FALSE, operands);
  }

  private static Term junction(Operator operator, Term neutral, Collection<Term> operands) {
    Set<Term> distinct = new LinkedHashSet<>(operands);
    distinct.remove(neutral);
    return distinct.contains(not(neutral)) ? not(neutral) : Term.junction(operator, distinct);
  }

  public static Term implies(Term premise, Term conclusion) {
    boolean constant =
        Stream.of(premise, conclusion).anyMatch(term -> term == Term.TRUE || term == Term.FALSE);
    return constant ? or(not(premise), conclusion) : Term.of(Operator.IMPLIES, premise, conclusion);
  }

  /** Applies prefix operators such as {@code "AG"}. */
  public static Term apply(String letters, Term operand) {
    Term result = operand;
    for (int i = letters.length() - 1; i >= 0; i--) {
      result = Term.of(Operator.spelled(letters.substring(i, i + 1)), result);
    }
    return result;
  }

  public static Term exists(String variable, Term body) {
    return Term.quantifier(Operator.EXISTS, variable, null, body);
  }

  public static Term forall(String variable, Term body) {
    return Term.quantifier(Operator.FORALL, variable, null, body);
  }

  public static Term block(Operator quantifier, List<String> variables, Term body) {
    Term result = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      result = Term.quantifier(quantifier, variables.get(i), null, result);
    }
    return result;
  }

  /** Says that the digits, lowest first, spell the number. */
  public static Term spell(int number, List<Term> digits) {
    IntFunction<Term> digit = i -> (number >> i & 1) == 1 ? digits.get(i) : not(digits.get(i));
    return and(IntStream.range(0, digits.size()).mapToObj(digit).toList());
  }

  /** The term with each operand changed. */
  public static Term map(Term term, UnaryOperator<Term> change) {
    return term.operands().isEmpty()
        ? term
        : term.withOperands(term.operands().stream().map(change).toList());
  }

  /** The term with some parts replaced, wherever they stand. */
  public static Term replace(Term term, Map<Term, Term> replacements) {
    return replacements.containsKey(term)
        ? replacements.get(term)
        : map(term, operand -> replace(operand, replacements));
  }

  /** The term with a value for a free proposition. No name of the value may be bound in it. */
  public static Term substitute(Term term, String name, Term value) {
    if (term.operator() == Operator.ATOM) {
      return term.name().equals(name) ? value : term;
    }
    return term.bindsName() && term.name().equals(name)
        ? term
        : map(term, operand -> substitute(operand, name, value));
  }

  /** Every name in the term, free or bound. */
  public static Set<String> names(Term term) {
    return parts(term).stream()
        .flatMap(part -> part.names().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** The term and all that is in it, each once. */
  public static List<Term> parts(Term term) {
    Numbering<Term> parts = new Numbering<>();
    parts.number(term);
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).operands().forEach(parts::number);
    }
    return parts.values();
  }
}
