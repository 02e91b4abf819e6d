package quince.check.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.logic.internal.Term;
import quince.model.internal.json.JsonModel;

/** Holds the engine against the definitions, on games small enough to try every strategy. */
class DefinitionTest {
  private static final int ROUNDS = 12;

  private static void compare(Samples samples, Supplier<String> formulas) {
    var model =
        Models.load(
            samples.game(
                6,
                s -> s == 0 ? new int[] {1, 2} : s < 3 ? new int[] {s + 2, s + 3} : new int[] {s}));
    var game = ((JsonModel) model.file()).game();
    for (int round = 0; round < ROUNDS; round++) {
      var text = formulas.get();
      assertThat(Checks.holds(model, text))
          .as(text)
          .isEqualTo(new BruteForce(game).holds(Term.parse(text)));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void strategyLogic(int seed) {
    var samples = new Samples(seed);
    Supplier<String> binding =
        () -> "(a,%s)(b,%s)".formatted(samples.pick("x", "y", "z"), samples.pick("x", "y", "z"));
    Supplier<String> atom =
        () ->
            samples.below(5) > 0
                ? samples.literal()
                : samples.pick("(a,z) F ", "E X ", "Y ", "Y E X ") + samples.literal();
    Supplier<String> goal = () -> binding.get() + samples.ltl(1 + samples.below(2), atom);
    Supplier<String> quantifier = () -> samples.pick("exists", "forall");
    compare(
        samples,
        () ->
            "%s x. %s y. %s z. %s"
                .formatted(
                    quantifier.get(),
                    quantifier.get(),
                    quantifier.get(),
                    samples.formula(samples.below(3), goal, "# & #", "# | #", "# <-> #", "!#")));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void coalitions(int seed) {
    var samples = new Samples(seed);
    compare(
        samples,
        () ->
            samples.formula(
                3,
                samples::literal,
                "<.a.> X #",
                "<.b.> (# U #)",
                "!<.a.> G #",
                "!<.b.> X #",
                "<<a>> F #",
                "!<<b>> X #",
                "E X #",
                "# & #",
                "unbind{a} #"));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void pastAndFutureMixed(int seed) {
    var samples = new Samples(seed);
    compare(
        samples,
        () ->
            samples.pick("E X ", "A X X ", "E F ", "<<a>> G ")
                + samples.formula(
                    3,
                    samples::literal,
                    "Y #",
                    "O #",
                    "H #",
                    "# S #",
                    "X #",
                    "F #",
                    "# U #",
                    "E #",
                    "!#",
                    "# & #"));
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void quantifiedPropositionsWithPast(int seed) {
    var samples = new Samples(seed);
    Supplier<String> now =
        () ->
            samples.formula(
                1 + samples.below(2),
                () -> samples.pick("u", "v", "!u", "!v", "p"),
                "Y #",
                "O #",
                "# S #",
                "# <-> #",
                "# & #",
                "# | #");
    Supplier<String> body =
        () ->
            samples.formula(1, () -> samples.pick("", "EX ", "AX ") + now.get(), "# & #", "# | #");
    Supplier<String> quantifier = () -> samples.pick("exists", "forall");
    compare(
        samples,
        () ->
            samples
                .pick(
                    "%s u. EX %s v. %s", "%s u. AX %s v. %s", "EX %s u. %s v. %s", "%s u. %s v. %s")
                .formatted(quantifier.get(), quantifier.get(), body.get()));
  }
}
