package quince.check.internal.bounded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.model.internal.Game;
import quince.model.internal.Sight;
import quince.model.internal.json.JsonModel;
import quince.translate.internal.mcmas.UniformCuts;

/** The search for memoryless choices against trying them all. */
class BoundedMemoryTest {
  private static final Options MEMORYLESS = Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1));

  private static Stream<Game> labellings(Game game, String name, boolean blurred) {
    int[] view = blurred ? game.view(new Sight(List.of("a"), true)) : game.graph().vertices();
    return IntStream.range(0, 1 << game.size())
        .mapToObj(bits -> Bits.where(game.size(), state -> (bits >> view[state] & 1) == 1))
        .distinct()
        .map(states -> game.withLabel(name, states));
  }

  /** With two memory states y can play 0101… and z 0111…, and their sum takes three. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 ; forall y, z. exists x. (a,y)(b,z)(c,x) G sum  ; true
          2 ; forall y, z. exists x. (a,y)(b,z)(c,x) G sum  ; false
          2 ; exists y, z. forall x. (a,y)(b,z)(c,x) F !sum ; true
          2 ; forall y. exists x, z. (a,y)(b,z)(c,x) G sum  ; true
          2 ; forall y, z. exists x. (a,y)(b,z)(c,x) X sum  ; true
          """)
  void oneMachineCannotFollowTwo(int memory, String formula, boolean holds) {
    var model =
        Models.load(
            "{'agents': ['a', 'b', 'c'], 'actions': ['0', '1'], 'initial': ['s'], 'states': {"
                + "'off': {'moves': [{'to': 'off'}]}, 's': {'labels': ['sum'], 'moves': ["
                + Stream.of("0,0,0", "0,1,1", "1,0,1", "1,1,0")
                    .map(
                        picks ->
                            "{'on': {'a': '%s', 'b': '%s', 'c': '%s'}, 'to': 's'}, "
                                .formatted((Object[]) picks.split(",")))
                    .collect(Collectors.joining())
                + "{'to': 'off'}]}}}");
    assertThat(
            Checks.holds(
                model, formula, Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(memory))))
        .isEqualTo(holds);
  }

  private static boolean holds(Game game, String formula) {
    return Checks.holds(Models.of(new JsonModel(game)), formula);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void twoBlocksOfLabels(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(samples.game(3, state -> new int[] {(state + 1) % 3, samples.below(3)}));
    var game = ((JsonModel) model.file()).game();
    for (int round = 0; round < 4; round++) {
      Supplier<String> part =
          () ->
              samples.pick("A ", "E ", "E>=2 X ")
                  + samples.ltl(2, () -> samples.pick("p", "u", "!u", "v", "!v", "EX v"));
      var body = "(" + part.get() + samples.pick(" & ", " | ") + part.get() + ")";
      boolean blurred = round % 2 == 0;
      boolean expected =
          labellings(game, "u", false)
              .anyMatch(
                  outer -> labellings(outer, "v", blurred).allMatch(inner -> holds(inner, body)));
      var formula = "exists u. forall v" + (blurred ? ":{a}" : "") + ". " + body;
      assertThat(Checks.holds(model, formula, MEMORYLESS)).as(formula).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void uniformStrategiesAreCutsOfTheGame(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (int round = 0; round < 6; round++) {
      var goal = samples.ltl(2, () -> samples.pick("p", "!p", "q", "Y q"));
      var coalition = samples.pick("a", "b", "a,b");
      assertThat(
              Checks.holds(
                  model,
                  "<<" + coalition + ">> " + goal,
                  Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(1).withUniform(true))))
          .as(coalition + goal)
          .isEqualTo(
              UniformCuts.some(
                  ((JsonModel) model.file()).game(),
                  List.of(coalition.split(",")),
                  cut -> holds(cut, "A " + goal),
                  Budget.unlimited()));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void moreMemoryNeverHurtsAndEveryWitnessIsAccepted(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    for (String formula :
        List.of(
            "<<a>> (GF p & GF !p)",
            "<<a>> " + samples.ltl(2, samples::literal),
            "exists u:{a}. A " + samples.ltl(2, () -> samples.pick("p", "u", "!u")))) {
      Optional<String> weaker = Optional.empty();
      for (int memory : new int[] {1, 2, Semantics.RECALL}) {
        var options =
            Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(memory).withUniform(seed % 2 == 0));
        var witness = Checks.witness(model, formula, options);
        assertThat(witness.isPresent() || weaker.isEmpty())
            .as("%s with %d", formula, memory)
            .isTrue();
        Stream.concat(weaker.stream(), witness.stream())
            .forEach(
                text ->
                    assertThat(Checks.verify(model, formula, options, text))
                        .as(formula + text)
                        .isTrue());
        weaker = witness;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, true"})
  void countingToThreeTakesThreeMemoryStates(int memory, boolean enough) {
    var loop = Models.load("{'initial': ['s'], 'states': {'s': {'next': ['s']}}}");
    var formula = "exists u. u & AG (u -> AX (!u & AX (!u & AX u)))";
    var options = Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(memory));
    assertThat(Checks.holds(loop, formula, options)).isEqualTo(enough);
    assertThat(
            Checks.verify(
                loop,
                formula,
                options,
                Checks.witness(loop, formula, Options.DEFAULT).orElseThrow()))
        .isEqualTo(enough);
  }
}
