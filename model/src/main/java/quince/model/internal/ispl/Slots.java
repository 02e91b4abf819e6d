package quince.model.internal.ispl;

import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import quince.base.internal.Bits;

/** Goes through the values of a few variables. */
final class Slots {
  private Slots() {}

  /** How many valuations the slots have; it may be infinite. */
  static double count(List<Program.Variable> variables, BitSet slots) {
    return slots.stream()
        .mapToDouble(slot -> (double) variables.get(slot).domain().size())
        .reduce(1, (a, b) -> a * b);
  }

  /** Each valuation of the slots, with 0 in all others. */
  static Stream<int[]> all(List<Program.Variable> variables, BitSet slots) {
    return LongStream.range(0, (long) count(variables, slots))
        .mapToObj(
            code -> {
              int[] values = new int[variables.size()];
              long rest = code;
              for (int slot : Bits.toArray(slots)) {
                Domain domain = variables.get(slot).domain();
                values[slot] = domain.valueAt(rest % domain.size());
                rest /= domain.size();
              }
              return values;
            });
  }
}
