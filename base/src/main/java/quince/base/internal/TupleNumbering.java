package quince.base.internal;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A {@link Numbering} of int sequences that keeps them in flat arrays, for millions of them. */
public final class TupleNumbering {
  private final IntArrayList contents = new IntArrayList();
  private final IntArrayList starts = IntArrayList.of(0);

  /** Open addressing. A slot holds a hash in its high half and a number plus one in its low. */
  private long[] slots = new long[16];

  /** The tuple's number, which is new if the tuple is. The array is not kept. */
  public int number(int... tuple) {
    return number(tuple, tuple.length);
  }

  public int number(IntArrayList tuple) {
    return number(tuple.elements(), tuple.size());
  }

  private int number(int[] tuple, int length) {
    int hash = length;
    for (int i = 0; i < length; i++) {
      hash = HashCommon.mix(hash + tuple[i]);
    }
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = (int) slots[slot] - 1;
      if ((int) (slots[slot] >> 32) == hash
          && Arrays.equals(
              tuple, 0, length, contents.elements(), starts.getInt(number), end(number))) {
        return number;
      }
    }
    contents.addElements(contents.size(), tuple, 0, length);
    starts.add(contents.size());
    slots[slot] = (long) hash << 32 | size();
    if (size() > slots.length / 2) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    if (slots.length == 1 << 30) {
      throw new OutOfMemoryError("the largest hash table is full");
    }
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private int end(int number) {
    return starts.getInt(number + 1);
  }

  public int[] get(int number) {
    return Arrays.copyOfRange(contents.elements(), starts.getInt(number), end(number));
  }

  public int get(int number, int index) {
    return contents.getInt(starts.getInt(number) + index);
  }

  public int size() {
    return starts.size() - 1;
  }
}
