package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.automata.internal.Alphabet;
import quince.automata.internal.eu.EuReader;
import quince.automata.internal.eu.Pair;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.internal.Bdds;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.logic.Formula;
import quince.model.internal.json.JsonModel;
import quince.solver.TreeAutomaton.Leaves;

/**
 * The examples of Laroussinie and Markey, and the cases in which their constructions go wrong as
 * printed.
 */
class TreeAutomatonTest {
  private static final Model LOOP = structure("'s': {'labels': ['a'], 'next': ['s']}");

  static TreeAutomaton automaton(String states) {
    return TreeAutomaton.parse("eu-automaton 1 propositions a; initial q; " + states);
  }

  static Model structure(String states) {
    var text = ("{'initial': ['s'], 'states': {" + states + "}}").replace('\'', '"');
    return Model.of(JsonModel.readWithLeaves(new Source("structure", text), Budget.unlimited()));
  }

  /** A root whose children are leaves, with a where the pattern has one. */
  private static Model fan(String pattern) {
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
    return structure(
        "'s': {'labels': ['a'], 'next': " + children + "}" + leaves.collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource({"aaab, true", "aaaaab, true", "aab, false", "aaabb, false", "aaa, false"})
  void example1CountsChildren(String children, boolean accepted) {
    var automaton =
        automaton(
            "state q priority 0 = <3*x, y; x>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThat(automaton.accepts(fan(children))).isEqualTo(accepted);
    assertThat(automaton.complement().accepts(fan(children))).isEqualTo(!accepted);
  }

  @Test
  void example2SharesThreeChildrenInThreeWays() {
    var states =
        "state q1 priority 0 = [p1]; state q2 priority 0 = [p2]; state q3 priority 0 = [p3]; state q4 priority 0 = [p4];";
    var automaton =
        TreeAutomaton.parse(
            "eu-automaton 1 propositions p1 p2 p3 p4; initial q;"
                + "state q priority 0 = <2*q1; q2> & <q1, q2, q3; q4> & <q3; q4>;"
                + states);
    var tree =
        "'s': {'next': ['x', 'y', 'z']}, 'x': {'labels': ['p1', 'p3'], 'next': []},"
            + "'y': {'labels': ['p2', 'p4'], 'next': []}, 'z': {'labels': ['p1', 'p4'], 'next': []}";
    assertThat(automaton.accepts(structure(tree))).isTrue();
    assertThat(automaton.accepts(structure(tree.replace("'p2', 'p4'", "'p2'")))).isFalse();
  }

  @Test
  void example3NeedsLeaves() {
    var full = automaton("state q priority 0 = <2*q;>;");
    var finite = automaton("state q priority 1 = <2*q;> | <;>;");
    assertThat(full.accepts(full.findModel(Leaves.FORBIDDEN).orElseThrow())).isTrue();
    assertThat(full.accepts(LOOP)).isFalse();
    assertThat(finite.accepts(fan("aa"))).isTrue();
    assertThat(finite.findModel(Leaves.ALLOWED)).isPresent();
    assertThat(finite.findModel(Leaves.FORBIDDEN)).isEmpty();
  }

  @Test
  void example4LiftsWordAutomata() {
    var finallyAlways =
        "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--";
    assertThat(
            TreeAutomaton.someBranch(finallyAlways)
                .findDifference(TreeAutomaton.of(Formula.parse("E F G a")), Leaves.FORBIDDEN))
        .isEmpty();
    assertThat(
            TreeAutomaton.allBranches(finallyAlways)
                .findDifference(TreeAutomaton.of(Formula.parse("A F G a")), Leaves.FORBIDDEN))
        .isEmpty();
    assertThat(
            TreeAutomaton.allBranches(finallyAlways)
                .findOutside(TreeAutomaton.of(Formula.parse("AF AG a")), Leaves.FORBIDDEN))
        .isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"q", "r"})
  void example6NeedsMoreThanSubsets(String afterR) {
    var automaton =
        automaton(
            "state q priority 1 = [a] & <q;> & <r;> | [!a] & <r;>; state r priority 0 = [a] & <"
                + afterR
                + ";> | [!a] & <q;>;");
    var threeThenNone =
        structure(
            "'s': {'labels': ['a'], 'next': ['t']}, 't': {'labels': ['a'], 'next': ['u']},"
                + "'u': {'labels': ['a'], 'next': ['v']}, 'v': {'next': ['v']}");
    for (var form : List.of(automaton, automaton.simulate(), automaton.simulateUnpruned())) {
      assertThat(form.accepts(threeThenNone)).isTrue();
      assertThat(form.accepts(LOOP)).isFalse();
    }
  }

  @Test
  void example7MergesByCounts() {
    var states =
        Stream.of("w", "x", "y", "z")
            .map(name -> "state %s priority 0 = [%<s];".formatted(name))
            .collect(Collectors.joining());
    var merged =
        TreeAutomaton.parse(
                "eu-automaton 1 propositions w x y z; initial q; state q priority 0 = <2*w; x> & <x; y, z>;"
                    + states)
            .simulateUnpruned();
    var first =
        new EuReader(new Source("merged", merged.toString()))
            .automaton(new Alphabet(new Bdds(Budget.unlimited())));
    // The paper lists five pairs, since it spells out the disjunctions in E: 2 + 3 multisets.
    var pairs = first.transition(0).pairs();
    assertThat(pairs.stream().map(Pair::width)).containsExactlyInAnyOrder(2, 3);
    assertThat(
            pairs.stream()
                .flatMap(pair -> pair.listed().stream())
                .map(entry -> entry.choices().size()))
        .containsExactlyInAnyOrder(1, 2, 1, 2, 2);
  }

  @Test
  void remark4ProjectsOnlyAfterSimulation() {
    var automaton =
        automaton(
            "state q priority 0 = <x;> & <y;>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThatThrownBy(() -> automaton.project("a"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("simulate it first");
    assertThat(automaton.simulate().project("a").findModel(Leaves.ALLOWED)).isEmpty();
  }

  @Test
  void remark2KeepsTheSendersPriority() {
    var automaton = automaton("state q priority 0 = <; q, r>; state r priority 1 = <; q, r>;");
    assertThat(automaton.normalise().accepts(LOOP)).isTrue();
    assertThat(automaton.normalise().size().universal()).isEqualTo(1);
    assertThat(automaton.complement().accepts(LOOP)).isFalse();
  }

  @Test
  void theComplementRefutesNoMoreChildrenThanItMust() {
    var automaton = automaton("state q priority 0 = <2*q; true>;");
    assertThat(automaton.accepts(LOOP)).isFalse();
    assertThat(automaton.complement().accepts(LOOP)).isTrue();
  }

  @Test
  void fourDistinctEntriesHaveFortyEightDualPairs() {
    var automaton =
        automaton(
            "state q priority 0 = <w, x, y, z; q>;"
                + "state w priority 0 = <;>; state x priority 0 = <x;>; state y priority 0 = [a]; state z priority 0 = [!a];");
    assertThat(automaton.complement().size().formula()).isEqualTo(2 * 48 - 1);
  }

  @Test
  void theorem37MindsUWhenEIsEmpty() {
    var formula = automaton("state q priority 0 = <; r>; state r priority 0 = [!a];").toQctl();
    assertThat(new Checker().check(LOOP, formula).verdict()).isEqualTo(Verdict.FALSE);
  }

  @Test
  void aThousandChildrenAreMatchedWithoutPermutations() {
    var automaton =
        automaton(
            "state q priority 0 = <3*x, 2*y; x>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThat(automaton.accepts(fan("a".repeat(500) + "bb" + "a".repeat(500)))).isTrue();
    assertThat(automaton.accepts(fan("a".repeat(500) + "bbb" + "a".repeat(500)))).isFalse();
  }

  @Test
  void simplifyRemovesEachKindOfWaste() {
    var wasteful =
        automaton(
            """
        state q priority 2 = <often; all> | <2*often; all> | <never; true>;
        state often priority 4 = [a] & <often; all>;
        state never priority 3 = <never; true>;
        state all priority 0 = <; all>;
        state unreachable priority 0 = <q;>;""");
    assertThat(wasteful.simplify(Leaves.ALLOWED).toString())
        .endsWith("state q0 priority 0 = <q1; true>;\nstate q1 priority 0 = [a] & <q1; true>;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      quoteCharacter = '`',
      textBlock =
          """
      state q priority 0 = <qq;>;                     / unknown state 'qq'; the nearest known one is 'q'
      state q priority 0 = [b];                       / unknown proposition 'b'
      state q priority 0 = q;                         / a transition is made of pairs
      state q priority 0 = <!q;>;                     / an entry of a pair is made of states
      state q priority 0 = true; state q priority 1 = true; / duplicate state 'q'
      state q priority 0 = <99999*q;>;                / at most 10000
      state q = true;                                 / expected 'priority'
      """)
  void malformedFilesGetAPlaceAndACause(String states, String message) {
    assertThatThrownBy(() -> automaton(states))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void otherAlphabetsVersionsAndBlowUpsAreReported() {
    var own =
        automaton(
            "state q priority 0 = <99*q, 99*r; q> & <99*r, 98*q; r>; state r priority 1 = <97*q, r; q, r> & <;q>;");
    assertThatThrownBy(() -> own.union(TreeAutomaton.of(Formula.parse("b"))))
        .hasMessageContaining(":2:1: the alphabets differ");
    assertThatThrownBy(() -> TreeAutomaton.parse("eu-automaton 2 new syntax"))
        .hasMessageContaining("only version 1");
    assertThatThrownBy(() -> own.withTimeout(Duration.ofMillis(500)).simulateUnpruned())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("time limit reached");
  }
}
