package quince.model.internal.ispl;

import java.util.BitSet;
import java.util.List;
import quince.base.internal.Bits;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Exploration;

/** Numbers valuations of a program's variables, packed into as few ints as they need. */
final class Valuations {
  private final List<Program.Variable> variables;
  private final Domain[] domains;
  private final int[] words;
  private final int[] shifts;
  private final int[] masks;
  private final int wordCount;
  private final TupleNumbering numbering = new TupleNumbering();
  private int deadEnd = -1;

  Valuations(List<Program.Variable> variables) {
    this.variables = variables;
    domains = new Domain[variables.size()];
    words = new int[domains.length];
    shifts = new int[domains.length];
    masks = new int[domains.length];
    int word = 0;
    int used = 0;
    for (int slot = 0; slot < domains.length; slot++) {
      domains[slot] = variables.get(slot).domain();
      int width = Bits.width(domains[slot].size());
      if (used + width > Integer.SIZE) {
        word++;
        used = 0;
      }
      words[slot] = word;
      shifts[slot] = used;
      masks[slot] = (int) ((1L << width) - 1);
      used += width;
    }
    wordCount = word + 1;
  }

  int size() {
    return numbering.size();
  }

  int[] pack(int[] slots) {
    int[] packed = new int[wordCount];
    for (int slot = 0; slot < domains.length; slot++) {
      set(packed, slot, domains[slot].indexOf(slots[slot]));
    }
    return packed;
  }

  /** Gives the slot the value with this index in its domain. */
  void set(int[] packed, int slot, long index) {
    int others = packed[words[slot]] & ~(masks[slot] << shifts[slot]);
    packed[words[slot]] = others | (int) index << shifts[slot];
  }

  int number(int[] packed) {
    return numbering.number(packed);
  }

  int[] packed(int state) {
    return numbering.get(state);
  }

  /** The state that is no valuation, made when first asked for. */
  int deadEnd() {
    deadEnd = numbering.number();
    return deadEnd;
  }

  boolean isDeadEnd(int state) {
    return state == deadEnd;
  }

  void unpack(int[] packed, int[] slots) {
    for (int slot = 0; slot < domains.length; slot++) {
      int index = packed[words[slot]] >>> shifts[slot] & masks[slot];
      slots[slot] = domains[slot].valueAt(Integer.toUnsignedLong(index));
    }
  }

  /** Numbers the states so that those which agree on these slots get one number. */
  int[] view(BitSet seen) {
    int[] mask = new int[wordCount];
    seen.stream().forEach(slot -> mask[words[slot]] |= masks[slot] << shifts[slot]);
    TupleNumbering sights = new TupleNumbering();
    int[] view = new int[size()];
    for (int state = 0; state < view.length; state++) {
      int[] packed = packed(state);
      for (int word = 0; word < packed.length; word++) {
        packed[word] &= mask[word];
      }
      view[state] = sights.number(packed);
    }
    return view;
  }

  String name(int state) {
    return isDeadEnd(state)
        ? Exploration.DEAD_END
        : Faults.describe(variables, values(state), null);
  }

  int[] values(int state) {
    int[] slots = new int[domains.length];
    unpack(packed(state), slots);
    return slots;
  }
}
