package quince.model.internal;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.TupleNumbering;

/**
 * What observers see of a game's states.
 *
 * @param views for an observer, a number for each state: states with equal numbers look alike
 * @param implausible for some observers, the states that they do not believe possible
 */
public record Observations(
    Set<String> observers, Function<String, int[]> views, Map<String, BitSet> implausible) {
  public static final Observations NONE = new Observations(Set.of(), name -> new int[0], Map.of());

  /** The states that the observer does not believe possible. The caller must not change the set. */
  public BitSet implausible(String observer) {
    return implausible.getOrDefault(observer, new BitSet());
  }

  /** Makes each state outside {@code possible} look like no other. */
  public Observations isolating(BitSet possible) {
    UnaryOperator<int[]> isolated =
        view ->
            IntStream.range(0, view.length).map(s -> possible.get(s) ? view[s] : -1 - s).toArray();
    return new Observations(observers, views.andThen(isolated), implausible);
  }

  Observations over(int[] origins) {
    UnaryOperator<int[]> inherited = view -> Arrays.stream(origins).map(old -> view[old]).toArray();
    return new Observations(observers, views.andThen(inherited), pulledBack(implausible, origins));
  }

  static Map<String, BitSet> pulledBack(Map<String, BitSet> sets, int[] origins) {
    Map<String, BitSet> result = new LinkedHashMap<>();
    sets.forEach(
        (name, set) ->
            result.put(name, Bits.where(origins.length, state -> set.get(origins[state]))));
    return result;
  }

  int[] view(Sight sight, int size) {
    List<int[]> own = sight.observers().stream().map(views).toList();
    int[] classes = sight.pooled() ? pooled(own, size) : connected(own, size);
    Int2IntMap firsts = new Int2IntOpenHashMap();
    for (int state = 0; state < size; state++) {
      firsts.putIfAbsent(classes[state], state);
      classes[state] = firsts.get(classes[state]);
    }
    return classes;
  }

  /** The view in which states look alike if they do to all. */
  private static int[] pooled(List<int[]> views, int size) {
    int[] pooled = new int[size];
    for (int[] view : views) {
      TupleNumbering pairs = new TupleNumbering();
      Arrays.setAll(pooled, state -> pairs.number(pooled[state], view[state]));
    }
    return pooled;
  }

  /** The view in which states look alike if a chain of look-alikes joins them. */
  private static int[] connected(List<int[]> views, int size) {
    int[] parents = IntStream.range(0, size).toArray();
    for (int[] view : views) {
      Int2IntMap firstBySight = new Int2IntOpenHashMap();
      for (int state = 0; state < size; state++) {
        firstBySight.putIfAbsent(view[state], state);
        int own = root(parents, state);
        parents[own] = root(parents, firstBySight.get(view[state]));
      }
    }
    return IntStream.range(0, size).map(state -> root(parents, state)).toArray();
  }

  private static int root(int[] parents, int state) {
    int node = state;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
