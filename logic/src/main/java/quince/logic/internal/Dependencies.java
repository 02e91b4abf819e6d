package quince.logic.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.logic.internal.Operator.Kind;

/** What terms take from their surroundings: free names, and the agents now bound. */
public final class Dependencies {
  private final Map<Term, Set<String>> free = new HashMap<>();

  /** The atoms and strategy variables that no quantifier in the term binds, in order. */
  public Set<String> freeNames(Term term) {
    Set<String> names = free.get(term);
    if (names == null) {
      names = new LinkedHashSet<>();
      for (Term operand : term.operands()) {
        names.addAll(freeNames(operand));
      }
      if (term.operator() == Operator.ATOM || term.operator() == Operator.BIND) {
        names.add(term.names().get(term.names().size() - 1));
      } else if (term.kind() == Kind.MSO_ATOM) {
        names.addAll(term.names());
      } else if (term.bindsName()) {
        names.remove(term.name());
      }
      free.put(term, names);
    }
    return names;
  }

  /** The agents that the term binds to the free variable, anywhere. */
  public Set<String> agentsPlaying(String variable, Term term) {
    Set<String> agents = new LinkedHashSet<>();
    if (freeNames(term).contains(variable)) {
      if (term.operator() == Operator.BIND && term.names().get(1).equals(variable)) {
        agents.add(term.name());
      }
      for (Term operand : term.operands()) {
        agents.addAll(agentsPlaying(variable, operand));
      }
    }
    return agents;
  }

  /** Whether the state formula follows the strategy that this agent has outside it. */
  public static boolean follows(Term term, String agent) {
    return term.isPathFormula()
        || switch (term.kind()) {
          case LEAF, COALITION, KNOWLEDGE, MSO_ATOM -> false;
          case PATH, FUTURE, COUNTING -> true;
          case CONTEXT_COALITION -> !term.names().contains(agent);
          case BINDING ->
              !(term.operator() == Operator.BIND ? List.of(term.name()) : term.names())
                      .contains(agent)
                  && follows(term.first(), agent);
          case PREFERENCE -> term.bindsName() && follows(term.first(), agent);
          case BOOLEAN, PAST, QUANTIFIER ->
              term.operands().stream().anyMatch(operand -> follows(operand, agent));
        };
  }

  /** Whether the state formula has no free variable and no free agent in this scope. */
  public boolean isSentence(Term term, Scope scope) {
    return Collections.disjoint(freeNames(term), scope.variables())
        && scope.agents().stream().noneMatch(agent -> follows(term, agent));
  }

  /** The variables quantified and the agents bound around a term. */
  public record Scope(Set<String> variables, Set<String> agents) {
    public static final Scope EMPTY = new Scope(Set.of(), Set.of());

    /** The scope of the term's operands. */
    public Scope inside(Term term) {
      return switch (term.kind()) {
        case LEAF, BOOLEAN, FUTURE, PAST, PATH, COUNTING, PREFERENCE, MSO_ATOM -> this;
        case KNOWLEDGE -> EMPTY;
        case COALITION -> new Scope(variables, Set.of());
        case QUANTIFIER -> new Scope(with(variables, term.names()), agents);
        case CONTEXT_COALITION -> new Scope(variables, with(agents, term.names()));
        case BINDING -> {
          Set<String> bound =
              with(agents, term.names().subList(0, Math.min(1, term.names().size())));
          if (term.operator() == Operator.UNBIND) {
            term.names().forEach(bound::remove);
          }
          yield new Scope(variables, bound);
        }
      };
    }

    private static Set<String> with(Set<String> names, List<String> more) {
      Set<String> all = new HashSet<>(names);
      all.addAll(more);
      return all;
    }
  }
}
