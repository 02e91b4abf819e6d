package quince.base.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Makes names that differ from each other and from some given ones. */
public final class FreshNames {
  private final Set<String> taken;
  private final Map<String, Integer> lastSuffix = new HashMap<>();

  public FreshNames(Collection<String> taken) {
    this.taken = new HashSet<>(taken);
  }

  /** The wished name if it is free, and otherwise that with a number. */
  public String fresh(String stem) {
    String name = stem;
    while (!taken.add(name)) {
      name = stem + "_" + (lastSuffix.merge(stem, 1, Integer::sum) + 1);
    }
    return name;
  }
}
