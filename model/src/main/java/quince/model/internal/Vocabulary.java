package quince.model.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import quince.base.InputException;
import quince.base.internal.Names;

/** What the translation of a formula needs to know of a model, however its states are held. */
public interface Vocabulary {
  List<String> agents();

  Set<String> propositions();

  /** Those whose knowledge a formula may speak of. */
  Set<String> observers();

  default void requireObservers(List<String> names) {
    for (String name : names) {
      if (!observers().contains(name)) {
        throw InputException.malformed(Names.unknown("agent", name, observers()));
      }
    }
  }

  /** Whether every joint action has exactly one successor. */
  boolean isDeterministic();

  /** The name of a reachable state in which these agents have no action in common. */
  Optional<String> stateWithoutCommonAction(List<Integer> players);
}
