package quince.model.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;

/** A model that has been read and found well formed. Its states need not be listed yet. */
public interface ModelFile {
  /** The model's own formulas, in order. */
  List<NamedFormula> formulas();

  /** State formulas that a fair play satisfies infinitely often. */
  List<Term> fairness();

  List<String> agentNames();

  /** The names of its propositions. */
  Set<String> labels();

  /** The formula without the names that the file's language gives and the model does not list. */
  default Term withoutImplicitNames(Term formula) {
    return formula;
  }

  default Optional<Counter> counter() {
    return Optional.empty();
  }

  /** How the agents that have a preference rank the plays. */
  default Map<String, Preference> preferences() {
    return Map.of();
  }

  Exploration explore(Deadlocks deadlocks, Budget budget, Consumer<Warning> warnings);
}
