package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.ispl.Faults;
import quince.translate.internal.core.Core.Connective;

/** Builds path quantifiers that respect fairness, and treat dead ends as MCMAS does. */
final class Plays {
  private final CoreFactory factory;
  private final Core deadEnd;
  private final Core noAction;
  private final Core possible;
  private final Core counts;

  /** Whether plays may end, as in the fixpoints of CTL and ATL on a program that deadlocks. */
  private final boolean finite;

  Plays(CoreFactory factory, Setting<?> setting, Term formula, Dialect dialect) {
    this.factory = factory;
    deadEnd = setting.halts() ? label(Exploration.DEAD_END) : factory.constant(false);
    noAction = label(Exploration.NO_ACTION);
    possible = setting.possible() == null ? deadEnd.not() : label(setting.possible());
    // Formulas of Strategy Logic come with their treatment of dead ends written out.
    boolean explicit = dialect == Dialect.MCMAS_RECALL;
    boolean stepwise = dialect == Dialect.MCMAS_MEMORYLESS;
    boolean branching = dialect != Dialect.MCMAS_PATHS && Fragments.isUnstarred(formula);
    if (setting.halts() && !explicit && !stepwise && !isKnownToMcmas(formula, branching)) {
      throw Faults.beyondMcmas();
    }
    finite =
        setting.halts() && !explicit && (branching || stepwise) && setting.fairness().isEmpty();
    List<Core> conditions = new ArrayList<>();
    for (String fair : setting.fairness()) {
      conditions.add(factory.always(factory.eventually(label(fair))));
    }
    if (setting.halts() && !finite && !explicit) {
      conditions.add(factory.always(deadEnd.not()));
    }
    counts = factory.and(conditions);
  }

  private Core label(String name) {
    return factory.literal(new Atom.Label(name));
  }

  private static boolean isKnownToMcmas(Term formula, boolean branching) {
    return Stream.of(
                Kind.QUANTIFIER, Kind.BINDING, Kind.CONTEXT_COALITION, Kind.PAST, Kind.COUNTING)
            .noneMatch(formula::uses)
        && (branching || !formula.uses(Kind.COALITION));
  }

  /** The formula, asked only of the states that count. */
  Core wherePossible(Core formula) {
    return factory.or(possible.not(), formula);
  }

  Core all(Guard guard, Core path) {
    if (finite && path.isTemporal()) {
      return factory.allPaths(guard, factory.withLast(path, factory.or(path.last(), deadEnd)));
    }
    return factory.allPaths(guard, factory.or(counts.not(), path));
  }

  /**
   * Like {@link #all}, for a coalition's plays: it cannot move on from where an agent has no
   * action.
   */
  Core enforced(Guard guard, Core path) {
    if (!finite || !path.isTemporal()) {
      return all(guard, path);
    }
    if (path.connective() == Connective.NEXT) {
      return factory.and(noAction.not(), all(guard, path));
    }
    if (path.connective() == Connective.UNTIL) {
      return all(guard, factory.until(factory.and(path.first(), noAction.not()), path.last()));
    }
    Core goesOn = factory.or(path.first(), noAction.not());
    return all(guard, factory.release(path.first(), factory.and(path.last(), goesOn)));
  }
}
