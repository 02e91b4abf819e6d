package quince.logic.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import quince.logic.internal.Dependencies.Scope;
import quince.logic.internal.Operator.Kind;

/**
 * The fragments of Strategy Logic (Mogavero, Murano, Perelli and Vardi, "Reasoning About
 * Strategies: On the Model-Checking Problem"). Inner sentences count as atoms, and are classified
 * on their own.
 */
enum GoalStructure {
  ONE_GOAL("SL[1G]"),
  BOOLEAN_GOALS("SL[BG]"),
  NESTED_GOALS("SL[NG]"),
  UNRESTRICTED("SL");

  final String title;

  GoalStructure(String title) {
    this.title = title;
  }

  static GoalStructure of(Term term) {
    Search search = new Search();
    search.sentence(term);
    return search.widest;
  }

  private static final class Search {
    private final Dependencies dependencies = new Dependencies();
    private GoalStructure widest = ONE_GOAL;

    private void atLeast(GoalStructure structure) {
      widest = structure.compareTo(widest) > 0 ? structure : widest;
    }

    void sentence(Term term) {
      if (term.kind() == Kind.QUANTIFIER) {
        Set<Map<String, String>> goals = new HashSet<>();
        prefix(term, Scope.EMPTY, Map.of(), goals);
        atLeast(goals.size() > 1 ? BOOLEAN_GOALS : ONE_GOAL);
      } else {
        atLeast(term.kind() == Kind.CONTEXT_COALITION ? UNRESTRICTED : ONE_GOAL);
        term.operands().forEach(this::sentence);
      }
    }

    /** Bindings and negations may stand among the quantifiers: they commute with them. */
    private void prefix(
        Term term, Scope scope, Map<String, String> bound, Set<Map<String, String>> goals) {
      boolean quantifier = term.kind() == Kind.QUANTIFIER;
      if (quantifier && dependencies.agentsPlaying(term.name(), term.first()).isEmpty()) {
        atLeast(dependencies.freeNames(term.first()).contains(term.name()) ? UNRESTRICTED : widest);
      }
      if (quantifier || term.kind() == Kind.BINDING || term.operator() == Operator.NOT) {
        prefix(term.first(), scope.inside(term), rebound(bound, term), goals);
      } else {
        matrix(term, scope, bound, goals);
      }
    }

    private void matrix(
        Term term, Scope scope, Map<String, String> bound, Set<Map<String, String>> goals) {
      if (term.kind() == Kind.BOOLEAN || term.kind() == Kind.BINDING) {
        for (Term operand : term.operands()) {
          matrix(operand, scope.inside(term), rebound(bound, term), goals);
        }
      } else if (term.kind() == Kind.PATH
          || term.kind() == Kind.FUTURE
          || term.kind() == Kind.PAST) {
        goals.add(bound);
        term.operands().forEach(operand -> inGoal(operand, scope));
      } else {
        inGoal(term, scope);
      }
    }

    private void inGoal(Term term, Scope scope) {
      if (!term.isPathFormula() && dependencies.isSentence(term, scope)) {
        sentence(term);
        return;
      }
      atLeast(
          switch (term.kind()) {
            case LEAF, BOOLEAN, FUTURE, PAST, KNOWLEDGE, MSO_ATOM -> ONE_GOAL;
            case PATH, BINDING, COUNTING -> NESTED_GOALS;
            case QUANTIFIER, COALITION, CONTEXT_COALITION, PREFERENCE -> UNRESTRICTED;
          });
      term.operands().forEach(operand -> inGoal(operand, scope.inside(term)));
    }
  }

  static Map<String, String> rebound(Map<String, String> bound, Term term) {
    Map<String, String> result = new HashMap<>(bound);
    if (term.operator() == Operator.BIND) {
      result.put(term.name(), term.names().get(1));
    } else if (term.operator() == Operator.UNBIND) {
      term.names().forEach(result::remove);
    }
    return result;
  }
}
