package quince.check.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quince.base.fixtures.Samples;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;

/** Partial witnesses from BDDs, against verdicts and whole witnesses from listed states. */
class SymbolicWitnessTest {
  private static List<String> formulas(Samples samples) {
    Supplier<String> goal =
        () ->
            samples.pick("GF ", "F ", "G ", "FG ", "X ")
                + samples.ltl(samples.below(2), () -> samples.pick("p", "!q", "!p", "EX q"));
    return List.of(
        "<<a>> " + goal.get(),
        "<<a,b>> (" + goal.get() + " & " + goal.get() + ")",
        "[[c]] " + goal.get(),
        "exists x. forall y. exists z. (a,x)(b,y)(c,z) " + goal.get(),
        "forall x. exists y. (a,x)(b,y) A " + goal.get(),
        "E " + goal.get(),
        "A " + goal.get());
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void evidenceFromEitherEngineIsAcceptedOnBdds(int seed) {
    var samples = new Samples(seed);
    var model = Models.modules(samples.modules());
    for (String formula : formulas(samples)) {
      for (Engine finder : List.of(Engine.SYMBOLIC, Engine.PRODUCT)) {
        Checks.witness(model, formula, Options.DEFAULT.with(finder))
            .ifPresent(
                text ->
                    assertThat(
                            Checks.verify(
                                model, formula, Options.DEFAULT.with(Engine.SYMBOLIC), text))
                        .as(formula + text)
                        .isTrue());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void bothCheckersJudgeAStrategyForAnotherGoalAlike(int seed) {
    var samples = new Samples(seed);
    var model = Models.modules(samples.modules());
    var listed = Options.DEFAULT.with(Engine.PRODUCT);
    var text = Checks.witness(model, "<<a>> G F (p | !p | q)", listed).orElseThrow();
    for (int round = 0; round < 6; round++) {
      var formula =
          "<<a>> " + samples.pick("GF ", "F ", "X ", "G ") + samples.ltl(1, samples::literal);
      assertThat(Checks.verify(model, formula, Options.DEFAULT.with(Engine.SYMBOLIC), text))
          .as(formula)
          .isEqualTo(Checks.verify(model, formula, listed, text));
    }
  }

  @Test
  void aWitnessListsOnlyWhatItReachesAndMustListAllOfThat() {
    var bits = IntStream.range(0, 40).mapToObj(i -> "x" + i).toList();
    var model =
        Models.modules(
            "module a controls "
                + String.join(",", bits)
                + " init :: true ~> x0' := false; update "
                + bits.stream()
                    .map(bit -> ":: true ~> " + bit + "' := !" + bit + ";")
                    .collect(Collectors.joining(" "))
                + " module b controls y init :: true ~> y' := false; update :: true ~> y' := true; :: true ~> y' := false;");
    var options = Options.DEFAULT.with(Engine.SYMBOLIC);
    var text = Checks.witness(model, "<<a>> F (x3 & x7)", options).orElseThrow();
    assertThat(text.lines().filter(line -> line.contains("\"state\""))).hasSize(5);
    assertThat(Checks.verify(model, "<<a>> F (x3 & x7)", options, text)).isTrue();
    assertThat(
            Checks.verify(
                model, "<<a>> F (x3 & x7)", options, text.replaceFirst("\"n1\",\"n2\"", "\"n1\"")))
        .isFalse();
    assertThat(Checks.verify(model, "<<a>> F (x3 & x8)", options, text)).isFalse();
  }
}
