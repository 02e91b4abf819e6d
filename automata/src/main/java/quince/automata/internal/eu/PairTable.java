package quince.automata.internal.eu;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import quince.automata.internal.alternating.Choice;
import quince.automata.internal.alternating.Preorder;
import quince.automata.internal.alternating.Transition;
import quince.automata.internal.alternating.Transitions;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;

/** Numbers entries and pairs, and remembers how they combine and compare under one simulation. */
final class PairTable {
  static final int NOTHING = 0;
  static final int ANYTHING = 1;

  /** The pair that no children satisfy. */
  static final int IMPOSSIBLE = -1;

  private final Trees trees;
  private final Preorder order;
  private final Transitions algebra;
  private final Predicate<Choice> hopeless;
  private final Budget budget;
  private final Numbering<Transition> entries = new Numbering<>();
  private final Long2IntOpenHashMap conjunctions = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap implications = new Long2IntOpenHashMap();
  private final TupleNumbering keys = new TupleNumbering();
  private final List<int[]> eachByPair = new ArrayList<>();
  private final IntArrayList restByPair = new IntArrayList();

  /** {@code hopeless} tells conjunctions of states that are known to accept nothing. */
  PairTable(Trees trees, Preorder order, Transitions algebra, Predicate<Choice> hopeless) {
    this.trees = trees;
    this.order = order;
    this.algebra = algebra;
    this.hopeless = hopeless;
    budget = algebra.bdds().budget();
    entries.number(Transition.FALSE);
    entries.number(Transition.TRUE);
  }

  int entry(Transition entry) {
    List<Choice> choices = new ArrayList<>(entry.choices());
    choices.removeIf(hopeless);
    return entries.number(algebra.anyOf(choices));
  }

  Transition entry(int number) {
    return entries.get(number);
  }

  int and(int a, int b) {
    if (a == b || a <= ANYTHING || b <= ANYTHING) {
      return a == NOTHING || b == NOTHING ? NOTHING : Math.max(a, b);
    }
    long key = (long) Math.min(a, b) << 32 | Math.max(a, b);
    int both = conjunctions.getOrDefault(key, -1);
    if (both < 0) {
      both = entry(algebra.and(entry(a), entry(b)));
      conjunctions.put(key, both);
    }
    return both;
  }

  int or(int a, int b) {
    return entries.number(algebra.or(entry(a), entry(b)));
  }

  boolean entryImplies(int harder, int easier) {
    if (harder == easier || harder <= ANYTHING || easier <= ANYTHING) {
      return harder == easier || harder == NOTHING || easier == ANYTHING;
    }
    long key = (long) harder << 32 | easier;
    int known = implications.get(key);
    if (known == 0) {
      known = compare(harder, easier) ? 1 : -1;
      implications.put(key, known);
    }
    return known > 0;
  }

  private boolean compare(int harder, int easier) {
    for (Choice choice : entry(harder).choices()) {
      budget.tick();
      if (entry(easier).choices().stream()
          .noneMatch(other -> order.movesImply(choice.moves(), other.moves()))) {
        return false;
      }
    }
    return true;
  }

  int pair(Pair pair) {
    return pair(pair.listed().stream().mapToInt(this::entry).toArray(), entry(pair.rest()));
  }

  /** The array is taken over. */
  int pair(int[] each, int rest) {
    budget.tick();
    Arrays.sort(each);
    boolean leafless = trees == Trees.LEAFLESS;
    if (each.length == 0 ? leafless && rest == NOTHING : each[0] == NOTHING) {
      return IMPOSSIBLE;
    }
    int[] kept = leafless && each.length == 1 && each[0] == rest ? new int[0] : each;
    int[] key = Arrays.copyOf(kept, kept.length + 1);
    key[kept.length] = rest;
    int number = keys.number(key);
    if (number == eachByPair.size()) {
      eachByPair.add(kept);
      restByPair.add(rest);
    }
    return number;
  }

  /** The pair's E, sorted. The caller must not change it. */
  int[] each(int pair) {
    return eachByPair.get(pair);
  }

  int rest(int pair) {
    return restByPair.getInt(pair);
  }

  Pair toPair(int pair, IntFunction<Transition> entry) {
    return Pair.of(Arrays.stream(each(pair)).mapToObj(entry).toList(), entry.apply(rest(pair)));
  }

  /** Whether all children that satisfy the first pair satisfy the second. */
  boolean implies(int harder, int easier) {
    return serves(harder, easier, this::entryImplies);
  }

  /** Whether the first pair asks for all that the second does, so that it is their conjunction. */
  boolean absorbs(int harder, int easier) {
    return serves(harder, easier, (a, b) -> and(a, b) == a);
  }

  private boolean serves(int harder, int easier, Matching.Fits entryServes) {
    int[] wanted = each(easier);
    int[] own = each(harder);
    if (wanted.length > Math.max(1, own.length) || !entryServes.test(rest(harder), rest(easier))) {
      return false;
    }
    budget.tick();
    int[] children = own.length == 0 && trees == Trees.LEAFLESS ? new int[] {rest(harder)} : own;
    return Matching.exists(
        children.length,
        wanted.length,
        (child, entry) -> entryServes.test(children[child], wanted[entry]),
        child -> entryServes.test(children[child], rest(easier)));
  }
}
