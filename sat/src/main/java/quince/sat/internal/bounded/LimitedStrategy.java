package quince.sat.internal.bounded;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Sight;

/** A strategy that sees only some observations, which a model must suit. */
record LimitedStrategy(List<String> players, Sight sight) {
  /** Those that the formula quantifies. */
  static Set<LimitedStrategy> in(Term formula, boolean uniform) {
    Dependencies dependencies = new Dependencies();
    Set<LimitedStrategy> found = new LinkedHashSet<>();
    for (Term part : Terms.parts(formula)) {
      if (part.kind() == Kind.QUANTIFIER) {
        List<String> players = List.copyOf(dependencies.agentsPlaying(part.name(), part.first()));
        if (!players.isEmpty() && part.observers().isPresent()) {
          found.add(new LimitedStrategy(players, new Sight(part.observers().get(), true)));
        } else if (!players.isEmpty() && uniform) {
          found.add(uniform(players));
        }
      } else if (uniform
          && (part.kind() == Kind.COALITION || part.kind() == Kind.CONTEXT_COALITION)) {
        part.names().forEach(agent -> found.add(uniform(List.of(agent))));
      }
    }
    return found;
  }

  private static LimitedStrategy uniform(List<String> players) {
    return new LimitedStrategy(players, new Sight(players, false));
  }

  /**
   * Whether it confuses states that a chain of look-alikes joins. Then a state matters to it even
   * if none of its plays gets there.
   */
  boolean followsChains() {
    return !sight.pooled() && sight.observers().size() > 1;
  }
}
