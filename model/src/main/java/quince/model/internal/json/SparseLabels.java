package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Bits;

/**
 * Labels whose sets are made when they are first asked for. A model may have a label for each
 * state, and all their sets together would be quadratic in size.
 */
final class SparseLabels extends AbstractMap<String, BitSet> {
  private final Map<String, IntArrayList> states;
  private final Map<Object, BitSet> sets = new ConcurrentHashMap<>();

  SparseLabels(Map<String, IntArrayList> states) {
    this.states = states;
  }

  @Override
  public @Nullable BitSet get(Object name) {
    IntArrayList listed = states.get(name);
    return listed == null
        ? null
        : sets.computeIfAbsent(name, unused -> Bits.of(listed.toIntArray()));
  }

  @Override
  public boolean containsKey(Object name) {
    return states.containsKey(name);
  }

  @Override
  public Set<String> keySet() {
    return Collections.unmodifiableSet(states.keySet());
  }

  @Override
  public Set<Entry<String, BitSet>> entrySet() {
    Map<String, BitSet> all = new LinkedHashMap<>();
    states.keySet().forEach(name -> all.put(name, get(name)));
    return Collections.unmodifiableMap(all).entrySet();
  }
}
