package quince.translate.internal.core;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import quince.translate.internal.core.Atom.Variable;

/** The strategies that a path quantifier's plays must follow, by agent. */
public record Guard(Map<Integer, Variable> strategies) {
  public static final Guard NONE = new Guard(Map.of());

  public Guard {
    strategies = Collections.unmodifiableMap(new TreeMap<>(strategies));
  }

  public @Nullable Variable of(int agent) {
    return strategies.get(agent);
  }

  Guard with(int agent, Variable strategy) {
    Map<Integer, Variable> changed = new HashMap<>(strategies);
    changed.put(agent, strategy);
    return new Guard(changed);
  }

  Guard without(Collection<Integer> agents) {
    Map<Integer, Variable> changed = new HashMap<>(strategies);
    agents.forEach(changed::remove);
    return new Guard(changed);
  }
}
