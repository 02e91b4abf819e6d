package quince.base.internal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Ways to take Boolean functions apart. */
public final class Decompositions {
  private Decompositions() {}

  /**
   * Fixes the variables before {@code boundary} in every way.
   *
   * @return for each function that can remain, the values that leave it
   */
  public static Int2IntMap cofactors(Bdds bdds, int f, int boundary) {
    // Top down by variable, so that a node has all of its paths before it passes them on.
    TreeMap<Long, Integer> pending = new TreeMap<>();
    Int2IntMap result = new Int2IntLinkedOpenHashMap();
    pending.put(byVariable(bdds, f), Bdds.TRUE);
    while (!pending.isEmpty()) {
      Map.Entry<Long, Integer> first = pending.pollFirstEntry();
      int node = first.getKey().intValue();
      int paths = first.getValue();
      int variable = bdds.top(node);
      if (variable >= boundary) {
        result.put(node, paths);
      } else {
        int high = bdds.and(paths, bdds.literal(variable, true));
        pending.merge(byVariable(bdds, bdds.high(node)), high, bdds::or);
        pending.merge(byVariable(bdds, bdds.low(node)), bdds.without(paths, high), bdds::or);
      }
    }
    return result;
  }

  private static long byVariable(Bdds bdds, int node) {
    return (long) bdds.top(node) << 32 | node;
  }

  /** The minimal sets of variables that satisfy the function when just they are true. */
  public static List<BitSet> minimalModels(Bdds bdds, int f) {
    return minimalModels(bdds, f, new Int2ObjectOpenHashMap<>());
  }

  private static List<BitSet> minimalModels(Bdds bdds, int f, Int2ObjectMap<List<BitSet>> known) {
    if (f <= Bdds.TRUE) {
      return f == Bdds.TRUE ? List.of(new BitSet()) : List.of();
    }
    List<BitSet> models = known.get(f);
    if (models == null) {
      List<BitSet> without = minimalModels(bdds, bdds.low(f), known);
      models = new ArrayList<>(without);
      for (BitSet rest : minimalModels(bdds, bdds.high(f), known)) {
        if (!includesAny(rest, without, bdds.budget())) {
          models.add(Bits.union(rest, Bits.of(bdds.top(f))));
        }
      }
      known.put(f, models);
    }
    return models;
  }

  private static boolean includesAny(BitSet set, List<BitSet> candidates, Budget budget) {
    for (BitSet candidate : candidates) {
      budget.tick();
      if (Bits.isSubset(candidate, set)) {
        return true;
      }
    }
    return false;
  }

  /** The values in {@code condition} satisfy the functions whose indices are in {@code members}. */
  public record Region(int condition, BitSet members) {}

  /**
   * Partitions all values by which of the functions they satisfy.
   *
   * @return the regions, or nothing if there are more than {@code most}
   */
  public static Optional<List<Region>> regions(Bdds bdds, int[] functions, int most) {
    List<Region> regions = new ArrayList<>(List.of(new Region(Bdds.TRUE, new BitSet())));
    for (int i = 0; i < functions.length; i++) {
      for (int r = regions.size() - 1; r >= 0; r--) {
        Region region = regions.get(r);
        int inside = bdds.and(region.condition(), functions[i]);
        if (inside == region.condition()) {
          region.members().set(i);
        } else if (inside != Bdds.FALSE) {
          regions.set(r, new Region(bdds.without(region.condition(), inside), region.members()));
          regions.add(new Region(inside, Bits.union(region.members(), Bits.of(i))));
        }
      }
      if (regions.size() > most) {
        return Optional.empty();
      }
    }
    return Optional.of(regions);
  }
}
