package quince.check.internal.mcmas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.internal.Source;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.Options;
import quince.model.internal.formats.ModelReader;

/** A program's own formulas on both engines. Where no warning is expected, MCMAS's tools agree. */
class McmasDialectsTest {
  private record Answer(boolean holds, String warnings) {}

  private static Answer check(String text, Engine engine) {
    List<String> warnings = new ArrayList<>();
    var model =
        Models.of(
            ModelReader.read(
                new Source("m.ispl", text), warning -> warnings.add(warning.message())));
    var options =
        Options.DEFAULT
            .with(engine)
            .with(draft -> draft.warnings = warning -> warnings.add(warning.message()));
    boolean holds =
        Checks.ask(
            model,
            model.file().formulas().get(0),
            options,
            (question, budget) -> {
              boolean found = Checks.answer(question, budget).holds();
              new McmasDialects(question, budget).compare(found);
              return found;
            });
    return new Answer(
        holds,
        warnings.stream()
            .filter(warning -> warning.contains("MCMAS"))
            .collect(Collectors.joining("\n")));
  }

  private static void assertAnswer(String text, boolean holds, @Nullable String warning) {
    for (Engine engine : List.of(Engine.PRODUCT, Engine.SYMBOLIC)) {
      var answer = check(text, engine);
      assertThat(answer.holds()).as(engine.toString()).isEqualTo(holds);
      if (warning == null) {
        assertThat(answer.warnings()).isEmpty();
      } else {
        assertThat(answer.warnings()).contains(warning);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      P.o / P.o = 0                     | true  |
      P.o / P.o < 1                     | true  |
      P.o * (P.x / P.o) = 0             | true  |
      P.x / P.o + P.x / P.o > 3         | true  |
      P.x / P.o - P.x / P.o = 0         | true  |
      P.x / P.o - (0 - P.x) / P.o > 3   | true  |
      P.x / P.o + (0 - P.x) / P.o <= 3  | false |
      P.x / P.o / -2 < 0                | true  |
      P.x / (P.x / P.o) = 0             | true  |
      (P.x / P.o) / (P.x / P.o) >= 0    | false |
      P.x / 3 * 3 = 3                   | true  |
      P.x / 147 * 49 = 1                | true  | another value here for P.x=3
      2000000000 * 2000000000 * P.x + 1 > 2000000000 * 2000000000 * P.x | true | rounds
      """)
  void arithmetic(String condition, boolean holds, @Nullable String warning) {
    assertAnswer(
        """
        Agent P Vars: o : 0..1; x : 0..3; end Vars Actions = {a}; Protocol: Other : {a}; end Protocol
          Evolution: x = o / o if x = 3; end Evolution end Agent
        Evaluation p if %s; zero if P.x = 0; end Evaluation InitStates P.o = 0 and P.x = 3; end InitStates
        Formulae p and EX zero; end Formulae"""
            .formatted(condition),
        holds,
        warning);
  }

  /** From the hall, P goes to the garden or, for good, to the cellar. Q can put out the light. */
  private static String house(String environment, String more, String fairness, String formula) {
    return """
        %s
        Agent P Vars: at : {hall, garden, cellar}; n : 0..1; end Vars Actions = {out, down, jump};
          Protocol: at = hall : {out, down}; at = garden : {out}; %s end Protocol
          Evolution: at = garden if Action = out; at = cellar if Action = down; n = n + 2 if Action = jump; end Evolution end Agent
        Agent Q Vars: lit : boolean; end Vars Actions = {leave, off}; Protocol: Other : {leave, off}; end Protocol
          Evolution: lit = false if Action = off; end Evolution end Agent
        Evaluation hall if P.at = hall; garden if P.at = garden; cellar if P.at = cellar; lit if Q.lit = true; end Evaluation
        InitStates P.at = hall and P.n = 0 and Q.lit = true; end InitStates
        Groups p = {P}; e = {Environment}; pe = {P, Environment}; end Groups
        Fairness %s end Fairness Formulae %s; end Formulae"""
        .formatted(environment, more, fairness, formula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      K(Environment, hall)                     |                  | false |
      K(Environment, hall or !hall)            |                  | true  |
      AG Environment.GreenStates and !Environment.RedStates |     | true  |
      O(Environment, hall)                     |                  | false |
      DK(pe, hall) and !GK(pe, hall) and !GCK(pe, hall) and !DK(e, hall) | | true |
      <pe>X garden and !<e>X garden            |                  | true  |
      <p>G lit                                 | garden;          | true  |
      <p>G (lit and !lit)                      | garden;          | true  | says false: with fairness
      <p>G !garden                             | garden;          | true  |
      <p>G !cellar                             | garden;          | true  |
      A(hall U garden)                         | garden;          | true  | says false: its A(p U q)
      AF garden                                | garden;          | true  |
      EF cellar                                | !cellar;         | false | says true: its EX, EF and EU
      EF cellar                                | garden;          | false |
      """)
  void implicitEnvironmentAndFairness(
      String formula, @Nullable String fairness, boolean holds, @Nullable String warning) {
    assertAnswer(
        house("", "Other : {down};", Objects.requireNonNullElse(fairness, ""), formula),
        holds,
        warning);
  }

  private static final String ENVIRONMENT =
      "Agent Environment Vars: b : boolean; end Vars Actions = {%s}; Protocol: %s end Protocol Evolution: %s end Evolution end Agent";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``              | `<<x>>`     | F garden          | false | no strategy at all
      ``              | `[[x]]`     | F garden          | true  | no strategy at all
      ``              | `#PR <<x>>` | F garden          | true  | has no action loses
      ``              | `#PR <<x>>` | F cellar          | false | has no action loses
      ``              | `#PR [[x]]` | F garden          | true  | has no action loses
      Other : {jump}; | `<<x>>`     | X X cellar        | false |
      Other : {jump}; | `<<x>>`     | F (cellar and G cellar) | true |
      Other : {jump}; | `#PR <<x>>` | G hall            | true  | satisfies every goal
      Other : {jump}; | `#PR [[x]]` | G hall            | false | satisfies every goal
      Other : {down}; | `<<x>>`     | (X garden and EX cellar) | true |
      Other : {down}; | `#PR [[x]]` | F garden          | false |
      """)
  void strategyLogicWherePlaysEnd(
      String cellar, String quantifier, String goal, boolean holds, @Nullable String warning) {
    var formula = quantifier + " <<y>> <<z>> (P,x) (Q,y) (Environment,z) " + goal;
    assertAnswer(
        house(
            ENVIRONMENT.formatted("w", "Other : {w};", "b = true if b = true;"),
            cellar,
            "",
            formula),
        holds,
        warning);
  }

  @Test
  void strategyLogicWarnsOfChanceFairnessAndAnEnvironmentWithoutProtocol() {
    var prefix = "<<x>> <<y>> <<z>> (P,x) (Q,y) (Environment,z) ";
    var tossing =
        ENVIRONMENT.formatted(
            "w", "Other : {w};", "b = true if Action = w; b = false if Action = w;");
    var chance =
        house(tossing, "Other : {down};", "", prefix + "(X up and X !up)")
            .replace("Evaluation hall", "Evaluation up if Environment.b = true; hall");
    assertAnswer(chance, true, "several successors");
    assertAnswer(house("", "Other : {down};", "", prefix + "F garden"), true, "without a protocol");
    var recall = "#PR " + prefix + "F cellar";
    assertAnswer(house(tossing, "Other : {down};", "garden;", recall), true, "Fairness is ignored");
    assertAnswer(house(tossing, "Other : {down};", "!hall;", recall), true, null);
  }

  @Test
  void aCoalitionMayKeepAnInvariantByNeverBeingFair() {
    assertAnswer(
        house("", "at = garden : {down}; Other : {down};", "cellar;", "<p>G lit"),
        true,
        "says false: with fairness");
  }

  @Test
  void anOverflowWinsEvenAGoalThatHoldsNowhere() {
    assertAnswer(house("", "Other : {jump};", "", "<p>F (lit and !lit)"), true, "holds nowhere");
    assertAnswer(house("", "Other : {jump};", "", "<p>F garden"), true, null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u       | ''           | Action = u                             | false | none of those named
      u, v, w | ''           | Action = u or Action = v or Action = w | false | none of those named
      u, v    | ''           | Action = u or Action = v               | true  |
      u       | Other : {u}; | Action = u                             | true  |
      u       | ''           | b = false                              | true  |
      """)
  void anEmptyProtocolAllowsTheSpareCodes(
      String actions, String protocol, String condition, boolean holds, @Nullable String warning) {
    var text =
        house(
            ENVIRONMENT.formatted(actions, protocol, "b = true if " + condition + ";"),
            "Other : {down};",
            "",
            "AX up");
    assertAnswer(
        text.replace("Evaluation hall", "Evaluation up if Environment.b = true; hall"),
        holds,
        warning);
  }
}
