package quince.check.internal.bounded;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Sat;
import quince.translate.internal.core.Atom.Variable;

/**
 * The value of a quantified name under bounded memory: for each memory state and observation, a
 * value and the next memory state. Entries are literals, made when first asked for; in a machine
 * that is {@link #fixed} they are constants.
 */
public final class Machine {
  private final Variable variable;
  public final int memories;
  private final IntUnaryOperator view;
  private final @Nullable Sat sat;
  private final Long2ObjectMap<int[]> entries = new Long2ObjectOpenHashMap<>();

  /** A machine to be found. {@code view} gives one number to the game's states that look alike. */
  public Machine(Variable variable, int memories, IntUnaryOperator view, @Nullable Sat sat) {
    this.variable = variable;
    this.memories = memories;
    this.view = view;
    this.sat = sat;
  }

  public Variable variable() {
    return variable;
  }

  /** For each of so many values, the literal that says that it is the one. */
  public int[] value(int state, int memory, int values) {
    return entry(state, 2 * memory, values);
  }

  /** The same for the next memory state. */
  public int[] next(int state, int memory) {
    return memories == 1 ? new int[] {Sat.TRUE} : entry(state, 2 * memory + 1, memories);
  }

  private int[] entry(int state, int column, int count) {
    return entries.computeIfAbsent(
        (long) view.applyAsInt(state) << 32 | column,
        key -> sat == null ? constant(0, count) : sat.oneOf(count));
  }

  private static int[] constant(int chosen, int count) {
    return IntStream.range(0, count).map(i -> i == chosen ? Sat.TRUE : Sat.FALSE).toArray();
  }

  /** In a fixed machine, the one that an entry gives. */
  public static int chosen(int[] entry) {
    return IntList.of(entry).indexOf(Sat.TRUE);
  }

  /** The machine that the solver's last model makes of this one. */
  public Machine fixed() {
    if (sat == null) {
      return this;
    }
    Machine fixed = new Machine(variable, memories, view, null);
    for (Long2ObjectMap.Entry<int[]> entry : entries.long2ObjectEntrySet()) {
      fixed.entries.put(
          entry.getLongKey(), constant(sat.chosen(entry.getValue()), entry.getValue().length));
    }
    return fixed;
  }
}
