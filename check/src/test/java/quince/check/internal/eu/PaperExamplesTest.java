package quince.check.internal.eu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.automata.internal.eu.Operations;
import quince.automata.internal.eu.Simulation;
import quince.automata.internal.eu.Trees;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;

/**
 * The examples of Laroussinie and Markey, "Arbitrary-arity Tree Automata and QCTL", and the cases
 * in which their constructions go wrong as printed.
 */
class PaperExamplesTest {
  private static final Game LOOP = Languages.structure("'s': {'labels': ['a'], 'next': ['s']}");

  private final Languages languages = new Languages();

  /** A root whose children are leaves, with a where the pattern has one. */
  private static Game fan(String pattern) {
    var children = IntStream.range(0, pattern.length()).mapToObj(i -> "'c" + i + "'").toList();
    var leaves =
        IntStream.range(0, pattern.length())
            .mapToObj(
                i ->
                    ", "
                        + children.get(i)
                        + ": {'labels': ['"
                        + pattern.charAt(i)
                        + "'], 'next': []}");
    return Languages.structure(
        "'s': {'labels': ['a'], 'next': " + children + "}" + leaves.collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource({"aaab, true", "aaaaab, true", "aab, false", "aaabb, false", "aaa, false"})
  void example1CountsChildren(String children, boolean accepted) {
    var automaton =
        languages.automaton(
            "state q priority 0 = <3*x, y; x>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThat(languages.accepts(automaton, fan(children))).isEqualTo(accepted);
    assertThat(languages.accepts(Operations.complement(automaton), fan(children)))
        .isEqualTo(!accepted);
  }

  @Test
  void example2SharesThreeChildrenInThreeWays() {
    var states =
        "state q1 priority 0 = [p1]; state q2 priority 0 = [p2]; state q3 priority 0 = [p3]; state q4 priority 0 = [p4];";
    var automaton =
        languages.read(
            "eu-automaton 1 propositions p1 p2 p3 p4; initial q;"
                + "state q priority 0 = <2*q1; q2> & <q1, q2, q3; q4> & <q3; q4>;"
                + states);
    var tree =
        "'s': {'next': ['x', 'y', 'z']}, 'x': {'labels': ['p1', 'p3'], 'next': []},"
            + "'y': {'labels': ['p2', 'p4'], 'next': []}, 'z': {'labels': ['p1', 'p4'], 'next': []}";
    assertThat(languages.accepts(automaton, Languages.structure(tree))).isTrue();
    assertThat(
            languages.accepts(automaton, Languages.structure(tree.replace("'p2', 'p4'", "'p2'"))))
        .isFalse();
  }

  @Test
  void example3NeedsLeaves() {
    var full = languages.automaton("state q priority 0 = <2*q;>;");
    var finite = languages.automaton("state q priority 1 = <2*q;> | <;>;");
    assertThat(languages.accepts(full, languages.model(full, Trees.LEAFLESS).orElseThrow()))
        .isTrue();
    assertThat(languages.accepts(full, LOOP)).isFalse();
    assertThat(languages.accepts(finite, fan("aa"))).isTrue();
    assertThat(languages.model(finite, Trees.ANY)).isPresent();
    assertThat(languages.model(finite, Trees.LEAFLESS)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"q", "r"})
  void example6NeedsMoreThanSubsets(String afterR) {
    var automaton =
        languages.automaton(
            "state q priority 1 = [a] & <q;> & <r;> | [!a] & <r;>; state r priority 0 = [a] & <"
                + afterR
                + ";> | [!a] & <q;>;");
    var threeThenNone =
        Languages.structure(
            "'s': {'labels': ['a'], 'next': ['t']}, 't': {'labels': ['a'], 'next': ['u']},"
                + "'u': {'labels': ['a'], 'next': ['v']}, 'v': {'next': ['v']}");
    for (var form :
        List.of(
            automaton,
            languages.laboratory.simulate(automaton, Simulation.Effort.PRUNED),
            languages.laboratory.simulate(automaton, Simulation.Effort.PLAIN))) {
      assertThat(languages.accepts(form, threeThenNone)).isTrue();
      assertThat(languages.accepts(form, LOOP)).isFalse();
    }
  }

  @Test
  void remark2KeepsTheSendersPriority() {
    var automaton =
        languages.automaton("state q priority 0 = <; q, r>; state r priority 1 = <; q, r>;");
    assertThat(languages.accepts(Operations.normalForm(automaton), LOOP)).isTrue();

    assertThat(languages.accepts(Operations.complement(automaton), LOOP)).isFalse();
  }

  @Test
  void theComplementRefutesNoMoreChildrenThanItMust() {
    var automaton = languages.automaton("state q priority 0 = <2*q; true>;");
    assertThat(languages.accepts(automaton, LOOP)).isFalse();
    assertThat(languages.accepts(Operations.complement(automaton), LOOP)).isTrue();
  }

  @Test
  void theorem37MindsUWhenEIsEmpty() {
    var automaton = languages.automaton("state q priority 0 = <; r>; state r priority 0 = [!a];");
    var formula = languages.formula(automaton, TermReader.Syntax.TEMPORAL);
    assertThat(Checks.holds(Models.reload(LOOP), formula.toString())).isFalse();
  }

  @Test
  void aThousandChildrenAreMatchedWithoutPermutations() {
    var automaton =
        languages.automaton(
            "state q priority 0 = <3*x, 2*y; x>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThat(languages.accepts(automaton, fan("a".repeat(500) + "bb" + "a".repeat(500))))
        .isTrue();
    assertThat(languages.accepts(automaton, fan("a".repeat(500) + "bbb" + "a".repeat(500))))
        .isFalse();
  }

  @Test
  void simplifyRemovesEachKindOfWaste() {
    var wasteful =
        languages.automaton(
            """
        state q priority 2 = <often; all> | <2*often; all> | <never; true>;
        state often priority 4 = [a] & <often; all>;
        state never priority 3 = <never; true>;
        state all priority 0 = <; all>;
        state unreachable priority 0 = <q;>;""");
    assertThat(languages.laboratory.write(Simplifier.simplify(wasteful, Trees.ANY)))
        .endsWith("state q0 priority 0 = <q1; true>;\nstate q1 priority 0 = [a] & <q1; true>;");
  }
}
