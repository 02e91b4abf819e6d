package quince.base.internal;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** {@link BitSet}s as values: no method changes its arguments. */
public final class Bits {
  private Bits() {}

  public static BitSet of(int... members) {
    BitSet set = new BitSet();
    for (int member : members) {
      set.set(member);
    }
    return set;
  }

  /** The numbers below {@code size}. */
  public static BitSet all(int size) {
    BitSet set = new BitSet(size);
    set.set(0, size);
    return set;
  }

  /** The numbers below {@code size} that pass the test. */
  public static BitSet where(int size, IntPredicate test) {
    BitSet set = new BitSet(size);
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        set.set(i);
      }
    }
    return set;
  }

  public static BitSet union(BitSet a, BitSet b) {
    BitSet result = (BitSet) a.clone();
    result.or(b);
    return result;
  }

  public static BitSet intersection(BitSet a, BitSet b) {
    BitSet result = (BitSet) a.clone();
    result.and(b);
    return result;
  }

  public static BitSet difference(BitSet a, BitSet b) {
    BitSet result = (BitSet) a.clone();
    result.andNot(b);
    return result;
  }

  public static boolean isSubset(BitSet part, BitSet whole) {
    return difference(part, whole).isEmpty();
  }

  public static int[] toArray(BitSet set) {
    int[] members = new int[set.cardinality()];
    int member = -1;
    for (int i = 0; i < members.length; i++) {
      member = set.nextSetBit(member + 1);
      members[i] = member;
    }
    return members;
  }

  /** How many bits tell {@code count} values apart. */
  public static int width(long count) {
    return count <= 1 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(count - 1);
  }
}
