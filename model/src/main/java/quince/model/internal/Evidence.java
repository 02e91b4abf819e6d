package quince.model.internal;

import java.util.List;
import java.util.Set;

/** What a witness file holds. */
public sealed interface Evidence {
  /** Strategies and labellings; {@code propositions} names the latter. */
  record Choices(Witness witness, Set<String> propositions) implements Evidence {}

  /** Infinite plays, each from an initial state. */
  record Traces(List<Lasso> plays) implements Evidence {}
}
