package quince.check.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.InputException;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.json.JsonModel;

/** Da Costa, Laroussinie and Markey, "Quantified CTL", Remark 15. */
class QuantifiersOnPathsTest {
  private static final Options MEMORYLESS = withMemory(1);

  /** From home, a may wait or leave for p; the two look alike to b. */
  private static final String WAIT =
      "{'agents': ['a', 'b'], 'initial': ['home'], 'states': {"
          + "'home': {'labels': ['q'], 'sees': {'b': 0}, 'owner': 'a', 'next': ['home', 'away']},"
          + "'away': {'labels': ['p'], 'sees': {'b': 0}, 'next': ['end']}, 'end': {'next': ['end']}}}";

  private static Options withMemory(int states) {
    return Options.DEFAULT.with(Semantics.CLASSICAL.withMemory(states));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          E exists z. F p                                     ; true  ; true  ; true
          exists z. F p                                       ; false ; false ; false
          E exists z. (X z & EX !z)                           ; true  ; true  ; true
          A exists z. (X z & EX !z)                           ; true  ; true  ; error
          A exists z. A (X z & EX !z)                         ; false ; false ; false
          E exists z. (z & G (z <-> X !z) & G q)              ; true  ; false ; true
          E forall z. (z -> X z)                              ; false ; true  ; error
          G exists z. (z <-> X p)                             ; true  ; true  ; error
          <<a>> exists z. (F p & X z & EX !z)                 ; true  ; true  ; error
          <.a.> exists z. (F p & X z & EX !z)                 ; false ; false ; error
          [[a]] forall z. (z -> X z)                          ; false ; false ; error
          E exists z:{b}. (z & X (p & !z))                    ; true  ; false ; true
          E ((exists z. X z) & exists y:{b}. X y)             ; true  ; true  ; true
          A ((forall z:{b}. X z) | forall y:{}. X y)          ; false ; false ; false
          A exists z:{b}. (z & X !z)                          ; error ; false ; error
          A X Y exists z. (z <-> X p)                         ; true  ; true  ; error
          AX A Y exists z. (z & (z <-> X p))                  ; error ; false ; error
          EX E Y exists z. (z & (z <-> X p))                  ; true  ; true  ; error
          exists x. (a,x) G exists z. (z <-> X p)             ; error ; error ; error
          exists x, y. (a,x)(b,y) G exists z. (z <-> X p)     ; true  ; true  ; error
          A exists z. (X z & K{b} z)                          ; error ; error ; error
          A exists z:{nobody}. F p                            ; error ; error ; error
          """)
  void theVerdictIsRightOrAnError(String formula, String recall, String none, String two) {
    assertThat(
            Stream.of(Options.DEFAULT, MEMORYLESS, withMemory(2))
                .map(options -> outcome(formula, options)))
        .containsExactly(recall, none, two);
  }

  private static String outcome(String formula, Options options) {
    try {
      return String.valueOf(Checks.holds(Models.load(WAIT), formula, options));
    } catch (InputException refused) {
      return "error";
    }
  }

  @ParameterizedTest
  @CsvSource({"'''t'', ''u''', true", "'''t''', false"})
  void onStructuresTheyFindHamiltonCycles(String afterV, boolean found) {
    var model =
        Models.load(
            "{'initial': ['u'], 'states': {'u': {'next': ['t']}, 't': {'next': ['u', 'v']}, 'v': {'next': ["
                + afterV
                + "]}}}");
    var once = "(EF # & forall w. (EF (# & w) -> AG (# -> w)))";
    var formula =
        "E G exists z. forall y. (%s & z & (%s & !y -> X (!z U y)))"
            .formatted(once.replace("#", "z"), once.replace("#", "y"));
    assertThat(Checks.holds(model, formula, MEMORYLESS)).isEqualTo(found);
  }

  /** The empty union is {@code false}, and a's one class is about the first state. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          forall c:classes{a}. (c | exists z. (z <-> X p))         ; true
          exists c:classes{a}. (!c & !exists z. (z <-> X p))       ; false
          exists c:class{a}. (c & exists z. (z <-> X p))           ; true
          exists c:class{a}, d:class{b}. (c & exists z. (z <-> d)) ; true
          exists c:class{a}. exists z. (z <-> X p)                 ; false
          """)
  void aClassIsAPathFormulaWhateverItsValue(String formula, boolean holds) {
    var model =
        Models.load(
            "{'preferences': {'a': {'classes': {'all': 'q'}, 'order': []}, 'b': {'classes': {'go': 'X p', 'stay': 'X !p'}, 'order': []}}, "
                + WAIT.substring(1));
    assertThat(Checks.holds(model, formula, Options.DEFAULT)).isEqualTo(holds);
  }

  @Test
  void noWitnessNamesAQuantifierThatWasMoved() {
    var model = Models.load(WAIT);
    assertThat(Checks.witness(model, "E exists z. (X z & EX !z)", Options.DEFAULT)).isEmpty();
    assertThat(Checks.witness(model, "exists u. E exists z. X (z & u)", Options.DEFAULT))
        .hasValueSatisfying(text -> assertThat(text).contains("\"u\"").doesNotContain("\"z\""));
  }

  /** On a path of a tree, a proposition can stand for any path formula. */
  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void aDefinedPropositionIsItsDefinition(int seed) {
    var samples = new Samples(seed);
    var model = Models.load(samples.cyclicGame());
    var outer = samples.pick("E", "A", "<<a>>", "[[b]]", "<.a.>", "<.b.> [.a.]", "<.b.> <<a>>");
    var meaning = samples.ltl(1, () -> samples.pick("p", "q", "EX p", "Y q"));
    var body = samples.ltl(1, () -> samples.pick("z", "!z", "z", "AX q"));
    var place = samples.pick("#", "!#", "X #", "F #", "G #", "# U p", "q R #", "# <-> p");
    var defined = samples.pick("(exists z. G (z <-> %s) & %s)", "(forall z. G (z <-> %s) -> %s)");
    assertThat(
            Checks.holds(
                model,
                "%s (%s)".formatted(outer, place.replace("#", defined.formatted(meaning, body)))))
        .as("%s %s %s %s %s", outer, place, defined, meaning, body)
        .isEqualTo(
            Checks.holds(
                model, "%s (%s)".formatted(outer, place.replace("#", body.replace("z", meaning)))));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void twoStepsFollowTheDefinition(int seed) {
    var samples = new Samples(seed);
    var model =
        Models.load(samples.game(3, state -> new int[] {samples.below(3), (state + 1) % 3}));
    Game game = ((JsonModel) model.file()).game();
    for (int round = 0; round < 2; round++) {
      var formula =
          samples.pick("E ", "A ")
              + samples.formula(
                  1,
                  () -> quantified(samples, "z", 2),
                  "# & #",
                  "# -> #",
                  "# <-> #",
                  "!#",
                  "# | X " + quantified(samples, "y", 1));
      for (boolean recall : List.of(true, false)) {
        assertThat(Checks.holds(model, formula, recall ? Options.DEFAULT : MEMORYLESS))
            .as("%s, recall %s", formula, recall)
            .isEqualTo(new TwoSteps(game, recall).holds(Term.parse(formula)));
      }
    }
  }

  private static String quantified(Samples samples, String name, int steps) {
    var body =
        samples.formula(
            2,
            () ->
                samples.pick("X ", "X ", "EX ", "AX ", "")
                    + (steps == 2 ? samples.pick("X ", "", "") : "")
                    + samples.pick(name, "!" + name, "p"),
            "# & #",
            "# | #",
            "# <-> #");
    return "(%s %s. X true & %s)".formatted(samples.pick("exists", "forall"), name, body);
  }

  /** Tries every labelling of the histories, or of the states, that two steps can reach. */
  private static final class TwoSteps {
    private final Game game;
    private final boolean recall;
    private final List<List<Integer>> paths = new ArrayList<>();
    private final Map<List<Integer>, Integer> places = new HashMap<>();
    private final Map<String, Integer> labellings = new HashMap<>();

    TwoSteps(Game game, boolean recall) {
      this.game = game;
      this.recall = recall;
      int start = game.initial().nextSetBit(0);
      for (int second : game.graph().successors(start)) {
        for (int third : game.graph().successors(second)) {
          List<Integer> path = List.of(start, second, third);
          paths.add(path);
          IntStream.range(0, 3).forEach(at -> places.putIfAbsent(place(path, at), places.size()));
        }
      }
    }

    private List<Integer> place(List<Integer> path, int at) {
      return path.subList(recall ? 0 : at, at + 1);
    }

    boolean holds(Term formula) {
      return holds(formula, paths.get(0), 0);
    }

    private boolean holds(Term term, List<Integer> path, int at) {
      IntPredicate operand = index -> holds(term.operands().get(index), path, at);
      IntStream operands = IntStream.range(0, term.operands().size());
      boolean some = term.operator() == Operator.EXISTS || term.operator() == Operator.SOME_PATH;
      return switch (term.operator()) {
        case TRUE -> true;
        case ATOM ->
            labellings.containsKey(term.name())
                ? (labellings.get(term.name()) >> places.get(place(path, at)) & 1) == 1
                : game.label(term.name()).get(path.get(at));
        case NOT -> !operand.test(0);
        case AND -> operands.allMatch(operand);
        case OR -> operands.anyMatch(operand);
        case IMPLIES -> !operand.test(0) || operand.test(1);
        case IFF -> operand.test(0) == operand.test(1);
        case NEXT -> holds(term.first(), path, at + 1);
        case SOME_PATH, ALL_PATHS ->
            some
                == paths.stream()
                    .filter(other -> other.subList(0, at + 1).equals(path.subList(0, at + 1)))
                    .anyMatch(other -> holds(term.first(), other, at) == some);
        case EXISTS, FORALL ->
            some
                == IntStream.range(0, 1 << places.size())
                    .anyMatch(
                        labelling -> {
                          labellings.put(term.name(), labelling);
                          return operand.test(0) == some;
                        });
        default -> throw new IllegalArgumentException(term.toString());
      };
    }
  }
}
