package quince.automata.internal.eu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;

/**
 * The shapes and sizes of the constructions in Laroussinie and Markey, "Arbitrary-arity Tree
 * Automata and QCTL". Their languages are tested with membership, in the module check.
 */
class ConstructionsTest {
  private final Texts texts = new Texts();

  @Test
  void example7MergesByCounts() {
    var states =
        Stream.of("w", "x", "y", "z")
            .map(name -> "state %s priority 0 = [%<s];".formatted(name))
            .collect(Collectors.joining());
    var automaton =
        texts.read(
            "eu-automaton 1 propositions w x y z; initial q; state q priority 0 = <2*w; x> & <x; y, z>;"
                + states);
    var merged = texts.reread(Texts.simulation(automaton, Simulation.Effort.PLAIN));
    // The paper lists five pairs, since it spells out the disjunctions in E: 2 + 3 multisets.
    var pairs = merged.transition(0).pairs();
    assertThat(pairs.stream().map(Pair::width)).containsExactlyInAnyOrder(2, 3);
    assertThat(
            pairs.stream()
                .flatMap(pair -> pair.listed().stream())
                .map(entry -> entry.choices().size()))
        .containsExactlyInAnyOrder(1, 2, 1, 2, 2);
  }

  @Test
  void fourDistinctEntriesHaveFortyEightDualPairs() {
    var automaton =
        texts.automaton(
            "state q priority 0 = <w, x, y, z; q>;"
                + "state w priority 0 = <;>; state x priority 0 = <x;>; state y priority 0 = [a]; state z priority 0 = [!a];");
    assertThat(texts.size(Operations.complement(automaton)).formula()).isEqualTo(2 * 48 - 1);
  }

  @Test
  void remark2LeavesOneStateInEachU() {
    var automaton =
        texts.automaton("state q priority 0 = <; q, r>; state r priority 1 = <; q, r>;");
    assertThat(texts.size(Operations.normalForm(automaton)).universal()).isEqualTo(1);
  }

  /** The bounds are those of docs/automata.md. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void sizesStayWithinTheirBounds(int seed) {
    var samples = new Samples(seed);
    var automaton = texts.read(samples.euAutomaton(2, "# | #", "# & #"));
    var other = texts.read(samples.euAutomaton(3, "# | #"));
    var size = SizeBounds.measured(texts.size(automaton));
    var flat = SizeBounds.measured(texts.size(other));
    var small = texts.read(samples.euAutomaton(1, "# & #"));
    SizeBounds.junction(size, flat).assertHolds(texts.size(Operations.union(automaton, other)));
    SizeBounds.junction(size, flat)
        .assertHolds(texts.size(Operations.intersection(automaton, other)));
    size.complement().assertHolds(texts.size(Operations.complement(automaton)));
    size.normalForm(2).assertHolds(texts.size(Operations.normalForm(automaton)));
    size.simulation()
        .assertHolds(texts.size(Texts.simulation(automaton, Simulation.Effort.PRUNED)));
    SizeBounds.measured(texts.size(small))
        .simulation()
        .assertHolds(texts.size(Texts.simulation(small, Simulation.Effort.PLAIN)));
    flat.projection(2)
        .assertHolds(
            texts.size(Operations.projection(other, new int[] {texts.alphabet.variable("a")})));
  }
}
