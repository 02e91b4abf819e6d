package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.fixtures.Samples;
import quince.logic.Formula;
import quince.solver.TreeAutomaton.Leaves;

/** The constructions on random automata and structures, each held against membership. */
class EuPropertiesTest {
  private static TreeAutomaton randomAutomaton(Samples samples, int states, String... connectives) {
    Supplier<String> state = () -> samples.below(6) == 0 ? "true" : "q" + samples.below(states);
    Supplier<String> some =
        () -> Stream.generate(state).limit(samples.below(3)).collect(Collectors.joining(", "));
    Supplier<String> pair =
        () ->
            samples.pick("", "", "[a] & ", "[!a] & ") + "<" + some.get() + "; " + some.get() + ">";
    var text = new StringBuilder("eu-automaton 1 propositions a; initial q0;");
    for (int i = 0; i < states; i++) {
      text.append(
          "state q%d priority %d = %s;"
              .formatted(i, samples.below(4), samples.formula(1, pair, connectives)));
    }
    return TreeAutomaton.parse(text.toString());
  }

  private static List<Model> randomStructures(Samples samples, int fewestChildren) {
    return Stream.generate(
            () ->
                TreeAutomatonTest.structure(
                    Stream.of("s", "t", "u")
                        .map(
                            name ->
                                "'%s': {'labels': [%s], 'next': %s}"
                                    .formatted(
                                        name,
                                        samples.pick("", "'a'"),
                                        Stream.generate(() -> samples.pick("'s'", "'t'", "'u'"))
                                            .limit(fewestChildren + samples.below(4))
                                            .toList()))
                        .collect(Collectors.joining(", "))))
        .limit(8)
        .toList();
  }

  private static List<Boolean> verdicts(TreeAutomaton automaton, List<Model> structures) {
    return structures.stream().map(automaton::accepts).toList();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void constructionsHaveTheRightLanguages(int seed) {
    var samples = new Samples(seed);
    var automaton = randomAutomaton(samples, 2, "# | #", "# & #", "# | # | #");
    var other = randomAutomaton(samples, 3, "# | #", "# | # & #");
    var structures = randomStructures(samples, 0);
    var expected = verdicts(automaton, structures);
    var others = verdicts(other, structures);
    for (int i = 0; i < structures.size(); i++) {
      assertThat(automaton.complement().accepts(structures.get(i))).isEqualTo(!expected.get(i));
      assertThat(automaton.union(other).accepts(structures.get(i)))
          .isEqualTo(expected.get(i) || others.get(i));
      assertThat(automaton.intersection(other).accepts(structures.get(i)))
          .isEqualTo(expected.get(i) && others.get(i));
    }
    var simulated = automaton.simulate();
    assertThat(simulated.isAlternating()).isFalse();
    for (var same :
        List.of(
            simulated,
            simulated.simplify(Leaves.ALLOWED),
            automaton.simplify(Leaves.ALLOWED),
            automaton.normalise())) {
      assertThat(verdicts(same, structures)).as("%s%n%s", automaton, same).isEqualTo(expected);
    }
    assertThat(verdicts(other.complement().simplify(Leaves.ALLOWED).complement(), structures))
        .isEqualTo(others);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void emptinessFindsAModelIfThereIsOne(int seed) {
    var samples = new Samples(seed);
    var automaton = randomAutomaton(samples, 2, "# | #", "# & #");
    for (var leaves : Leaves.values()) {
      var model = automaton.findModel(leaves);
      model.ifPresent(found -> assertThat(automaton.accepts(found)).isTrue());
      if (model.isEmpty()) {
        assertThat(verdicts(automaton, randomStructures(samples, leaves == Leaves.ALLOWED ? 0 : 1)))
            .containsOnly(false);
      }
      assertThat(automaton.simplify(leaves).findModel(leaves).isPresent())
          .isEqualTo(model.isPresent());
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void theRoundTripThroughFormulasKeepsTheLanguage(int seed) {
    var samples = new Samples(seed);
    var automaton = randomAutomaton(samples, 2, "# | #");
    var formula = automaton.toQctl();
    assertThat(formula.alternationDepth()).isLessThanOrEqualTo(1);
    assertThat(formula.fragment()).isEqualTo("QCTL");
    for (var structure : randomStructures(samples, 1).subList(0, 4)) {
      assertThat(new Checker().check(structure, formula).verdict() == Verdict.TRUE)
          .as("%s", automaton)
          .isEqualTo(automaton.accepts(structure));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 = [a] & <; q>",
        "1 = [a] | <q; true>",
        "0 = <2*q;> | [a] & <;>",
        "1 = [!a] | <; q>"
      })
  void soDoesTheOneThroughMso(String definition) {
    var automaton = TreeAutomatonTest.automaton("state q priority " + definition + ";");
    assertThat(
            TreeAutomaton.of(Formula.parseMso(automaton.toMso().toString()), "a")
                .findDifference(automaton, Leaves.FORBIDDEN))
        .isEmpty();
  }

  /** The bounds are those of docs/automata.md. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void sizesStayWithinTheirBounds(int seed) {
    var samples = new Samples(seed);
    var automaton = randomAutomaton(samples, 2, "# | #", "# & #");
    var other = randomAutomaton(samples, 3, "# | #");
    var size = SizeBounds.measured(automaton);
    var flat = SizeBounds.measured(other);
    var small = randomAutomaton(samples, 1, "# & #");
    SizeBounds.junction(size, flat).assertHolds(automaton.union(other));
    SizeBounds.junction(size, flat).assertHolds(automaton.intersection(other));
    size.complement().assertHolds(automaton.complement());
    size.normalForm(2).assertHolds(automaton.normalise());
    size.simulation().assertHolds(automaton.simulate());
    SizeBounds.measured(small).simulation().assertHolds(small.simulateUnpruned());
    flat.projection(2).assertHolds(other.project("a"));
  }
}
