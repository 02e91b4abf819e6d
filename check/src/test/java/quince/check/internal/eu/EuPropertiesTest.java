package quince.check.internal.eu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.Operations;
import quince.automata.internal.eu.Simulation;
import quince.automata.internal.eu.Trees;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;
import quince.model.internal.json.JsonModel;

/** The constructions on random automata and structures, each held against membership. */
class EuPropertiesTest {
  private final Languages languages = new Languages();

  private static List<Game> randomStructures(Samples samples, int fewestChildren) {
    return Stream.generate(
            () ->
                Languages.structure(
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

  private List<Boolean> verdicts(EuAutomaton automaton, List<Game> structures) {
    var written = languages.reread(automaton);
    return structures.stream().map(structure -> languages.accepts(written, structure)).toList();
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void constructionsHaveTheRightLanguages(int seed) {
    var samples = new Samples(seed);
    var automaton = languages.read(samples.euAutomaton(2, "# | #", "# & #", "# | # | #"));
    var other = languages.read(samples.euAutomaton(3, "# | #", "# | # & #"));
    var structures = randomStructures(samples, 0);
    var expected = verdicts(automaton, structures);
    var others = verdicts(other, structures);
    var complement = verdicts(Operations.complement(automaton), structures);
    var union = verdicts(Operations.union(automaton, other), structures);
    var intersection = verdicts(Operations.intersection(automaton, other), structures);
    for (int i = 0; i < structures.size(); i++) {
      assertThat(complement.get(i)).isEqualTo(!expected.get(i));
      assertThat(union.get(i)).isEqualTo(expected.get(i) || others.get(i));
      assertThat(intersection.get(i)).isEqualTo(expected.get(i) && others.get(i));
    }
    var simulated =
        languages.reread(languages.laboratory.simulate(automaton, Simulation.Effort.PRUNED));
    assertThat(simulated.isAlternating()).isFalse();
    for (var same :
        List.of(
            simulated,
            Simplifier.simplify(simulated, Trees.ANY),
            Simplifier.simplify(automaton, Trees.ANY),
            Operations.normalForm(automaton))) {
      assertThat(verdicts(same, structures))
          .as(() -> languages.laboratory.write(automaton) + "\n" + languages.laboratory.write(same))
          .isEqualTo(expected);
    }
    assertThat(
            verdicts(
                Operations.complement(Simplifier.simplify(Operations.complement(other), Trees.ANY)),
                structures))
        .isEqualTo(others);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void emptinessFindsAModelIfThereIsOne(int seed) {
    var samples = new Samples(seed);
    var automaton = languages.read(samples.euAutomaton(2, "# | #", "# & #"));
    for (var trees : Trees.values()) {
      var model = languages.model(automaton, trees);
      model.ifPresent(found -> assertThat(languages.accepts(automaton, found)).isTrue());
      if (model.isEmpty()) {
        assertThat(verdicts(automaton, randomStructures(samples, trees == Trees.ANY ? 0 : 1)))
            .containsOnly(false);
      }
      assertThat(languages.model(Simplifier.simplify(automaton, trees), trees).isPresent())
          .isEqualTo(model.isPresent());
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void theRoundTripThroughFormulasKeepsTheLanguage(int seed) {
    var samples = new Samples(seed);
    var automaton = languages.read(samples.euAutomaton(2, "# | #"));
    var formula = languages.formula(automaton, TermReader.Syntax.TEMPORAL);
    assertThat(formula.alternationDepth()).isLessThanOrEqualTo(1);
    assertThat(formula.fragment()).isEqualTo("QCTL");
    for (var structure : randomStructures(samples, 1).subList(0, 4)) {
      assertThat(Checks.holds(Models.of(new JsonModel(structure)), formula.toString()))
          .as(() -> languages.laboratory.write(automaton))
          .isEqualTo(languages.accepts(automaton, structure));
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
    var automaton = languages.automaton("state q priority " + definition + ";");
    var back = languages.of(languages.formula(automaton, TermReader.Syntax.MSO));
    assertThat(languages.laboratory.distinguish(back, automaton, Trees.LEAFLESS)).isEmpty();
  }
}
