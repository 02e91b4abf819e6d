package quince.logic.internal;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.logic.internal.Operator.Kind;

/** The rules of monadic second-order logic on trees that its grammar does not cover. */
public final class Mso {
  public static final String EDGE = "edge";
  public static final String ROOT = "root";

  private Mso() {}

  /** A variable ranges over sets if it starts with a capital, and otherwise over nodes. */
  public static boolean isSet(String variable) {
    return !variable.isEmpty() && Character.isUpperCase(variable.codePointAt(0));
  }

  /** The propositions that a formula of any logic reads. Checks that MSO's nodes are quantified. */
  public static Set<String> propositions(Term formula) {
    if (!formula.uses(Kind.MSO_ATOM)) {
      return new Dependencies().freeNames(formula);
    }
    Set<String> found = new LinkedHashSet<>();
    collect(formula, Set.of(), found);
    return found;
  }

  private static void collect(Term term, Set<String> bound, Set<String> found) {
    if (term.kind() == Kind.QUANTIFIER) {
      if (term.observers().isPresent()) {
        throw InputException.malformed("in MSO a quantifier has no observers");
      }
      Set<String> more = new HashSet<>(bound);
      more.add(term.name());
      collect(term.first(), more, found);
      return;
    }
    term.operands().forEach(operand -> collect(operand, bound, found));
    if (term.kind() == Kind.MSO_ATOM) {
      for (String node : nodes(term)) {
        if (isSet(node) || !bound.contains(node)) {
          String fault = isSet(node) ? " is a set, where a node is needed" : " is not quantified";
          throw InputException.malformed("in " + term + ", " + Names.quote(node) + fault);
        }
      }
      boolean builtIn =
          term.operator() == Operator.EQUALS || List.of(EDGE, ROOT).contains(term.name());
      if (!builtIn && !(isSet(term.name()) && bound.contains(term.name()))) {
        found.add(term.name());
      }
    }
  }

  /** The node variables of an atom. */
  public static List<String> nodes(Term atom) {
    return atom.names().subList(atom.operator() == Operator.EQUALS ? 0 : 1, atom.names().size());
  }
}
