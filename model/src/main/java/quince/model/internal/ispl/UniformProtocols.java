package quince.model.internal.ispl;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import quince.base.internal.Bits;

/** Counts an agent's memoryless strategies on what it sees, in unreachable states too. */
public final class UniformProtocols {
  private static final int MOST_VALUATIONS = 1 << 16;
  private static final int MOST_CHOICES = 1000;

  private UniformProtocols() {}

  /** Nothing if there are too many to count. */
  public static Optional<BigInteger> count(Program program, Program.Agent agent) {
    BitSet read = new BitSet();
    agent.protocol().forEach(line -> line.condition().collectSlots(read));
    if (Slots.count(program.variables(), read) > MOST_VALUATIONS) {
      return Optional.empty();
    }
    int[] choices =
        Slots.all(program.variables(), read)
            .mapToInt(slots -> agent.enabled(slots).cardinality())
            .filter(actions -> actions > 1)
            .toArray();
    double copies =
        choices.length == 0
            ? 1
            : Slots.count(program.variables(), Bits.difference(agent.view(), read));
    if (choices.length * copies > MOST_CHOICES) {
      return Optional.empty();
    }
    Stream<BigInteger> factors = Arrays.stream(choices).mapToObj(BigInteger::valueOf);
    return Optional.of(factors.reduce(BigInteger.ONE, BigInteger::multiply).pow((int) copies));
  }
}
