package quince.check.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.Semantics.Reading;

/** Evidence whose right form is known. */
class EvidenceTest {
  private final LoadedModel door =
      Models.load(
          "{'agents': ['a'], 'initial': ['in'], 'states': {'in': {'owner': 'a', 'labels': ['p'], 'next': ['out', 'in']}, 'out': {'labels': ['q'], 'next': ['out']}}}");
  private final LoadedModel fork =
      Models.load(
          "{'initial': ['top'], 'states': {'top': {'next': ['l', 'r']}, 'l': {'labels': ['p'], 'next': ['l']}, 'r': {'next': ['r']}}}");

  /** States are split by spaces, and the cycle follows a slash. */
  private static String trace(String play) {
    var parts =
        Stream.of(play.split("/"))
            .map(
                part ->
                    part.strip().replaceAll("\\S+", "\"$0\"").replace(' ', ',').replace('_', ' '))
            .toList();
    return "{\"traces\": [\n  {\"prefix\":[%s],\"cycle\":[%s]}]}"
        .formatted(parts.get(0), parts.get(1));
  }

  /** It counts to 2 or stays, where the protocol lets it move at all. */
  private static LoadedModel counting(String protocol, String fairness) {
    String text =
        """
        Agent a Vars: n : 0..2; end Vars Actions = {go, stay}; Protocol: %s : {go, stay}; end Protocol
        Evolution: n = n + 1 if n < 2 and Action = go; end Evolution end Agent
        Evaluation p if a.n = 0; q if a.n = 2; end Evaluation InitStates a.n = 0; end InitStates
        %s Formulae end Formulae
        """;
    return Models.program(text.formatted(protocol, fairness));
  }

  @ParameterizedTest
  @EnumSource(Reading.class)
  void aStateFormulaBesideAPathFormulaDoesNotFreeTheTrace(Reading reading) {
    var options = Options.DEFAULT.with(Semantics.CLASSICAL.with(reading));
    assertThat(Checks.witness(door, "p -> F q", options)).contains(trace("/in"));
    assertThat(Checks.verify(door, "p -> F q", options, trace("in/out"))).isFalse();
    assertThat(Checks.witness(door, "E (p & F q)", options)).contains(trace("in/out"));
    assertThat(Checks.verify(door, "E (p & F q)", options, trace("/in"))).isFalse();
    assertThat(Checks.verify(door, "E (p & F q)", options, trace("in in out/out out"))).isTrue();
  }

  @Test
  void aMemoryfulQuantifierReadsTheTraceFromItsStart() {
    var memoryful = Options.DEFAULT.with(Semantics.CLASSICAL.with(Reading.MEMORYFUL));
    var formula = "E F (q & A X p)";
    assertThat(Checks.witness(door, formula, memoryful)).contains(trace("in in/out"));
    assertThat(Checks.verify(door, formula, memoryful, trace("in/out"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"in/out, false", "in in/out, true", "in in in/out, false", "in in in in/out, true"})
  void aStateFormulaMayCountTheStepsBeforeIt(String play, boolean even) {
    var formula = "E F (q & Y p & exists z. (z & H (z <-> !Y z)))";
    assertThat(Checks.verify(door, formula, Options.DEFAULT, trace(play))).isEqualTo(even);
  }

  @ParameterizedTest
  @EnumSource(names = {"PRODUCT", "SYMBOLIC"})
  void aTraceStaysPutIfThatShowsTheVerdict(Engine engine) {
    var options = Options.DEFAULT.with(engine);
    assertThat(Checks.witness(counting("Other", ""), "FG !p", options)).contains(trace("/a.n=0"));
    var fair = counting("Other", "Fairness q; end Fairness");
    assertThat(Checks.witness(fair, "E p", options)).contains(trace("a.n=0 a.n=1/a.n=2"));
    assertThat(Checks.verify(fair, "E p", options, trace("/a.n=0"))).isFalse();
  }

  @Test
  void aCounterexampleStartsWhereItIsShortest() {
    var model =
        Models.load(
            "{'initial': ['on', 'off'], 'states': {'on': {'labels': ['p'], 'next': ['on', 'off']}, 'off': {'next': ['on', 'off']}}}");
    assertThat(Checks.witness(model, "FG p", Options.DEFAULT)).contains(trace("/off"));
  }

  @ParameterizedTest
  @CsvSource({
    "E F q, true",
    "A G !q, true",
    "E (!q U q), true",
    "A (!q W false), true",
    "E G true, false",
    "A F false, false",
    "A (true U false), false",
    "E F (q & X true), false"
  })
  void aPlayThatEndsShowsOnlyWhatItHasSettledInCtl(String formula, boolean shows) {
    var ending = trace("a.n=0 a.n=1 a.n=2/(dead_end)");
    assertThat(Checks.verify(counting("n < 2", ""), formula, Options.DEFAULT, ending))
        .isEqualTo(shows);
  }

  @Test
  void aTraceKeepsTheValuesOfABoundedCounter() {
    var model =
        Models.load(
            "{'initial': ['s'], 'counter': {'initial': 1, 'labels': {'zero': {'max': 0}}}, 'states': {'s': {'labels': ['p'], 'add': -1, 'next': ['s']}}}");
    var found = Checks.witness(model, "p -> G !zero", Options.DEFAULT).orElseThrow();
    assertThat(found).contains("\"prefix\":[\"s, counter=1\"],\"cycle\":[\"s, counter=0\"]");
    assertThat(Checks.verify(model, "p -> F zero", Options.DEFAULT, found)).isFalse();
  }

  /** The choices are those at the top and on the left, and those on the right. */
  private static String labelling(String left, String right) {
    return """
        {'initial': ['t'], 'nodes': {'t': {'state': 'top', 'choices': {%s}, 'next': ['l', 'r']},
         'l': {'state': 'l', 'choices': {%s}, 'next': ['l']}, 'r': {'state': 'r', 'choices': {%s}, 'next': ['r']}}}
        """
        .formatted(left, left, right)
        .replaceAll("(\\w)=", "'$1': ")
        .replace('\'', '"');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exists x. exists y:{}. AX (y <-> p); x=true; x=true; false",
        "exists x. exists y:{}. AX (y <-> p); x=true, y=true; x=true, y=false; false",
        "exists x. exists y:{}. AX y; x=true; x=false; true",
        "exists x. exists y:{}. AX y; x=true, y=true; x=false, y=true; true",
        "exists x:{}. exists y. AX (x & (y <-> p)); x=true; x=true; true",
        "exists x:{}. exists y. AX (x & (y <-> p)); x=true, y=true; x=true, y=false; true",
        "exists x:{}. exists y. AX (x & (y <-> p)); x=true, y=true; x=true, y=true; false",
        "exists x:{}. exists y. AX (x <-> p); x=true, y=true; x=false, y=true; false",
        "exists y:{}. exists y. AX (y <-> p); y=true; y=false; true",
        "exists y. exists y:{}. AX (y <-> p); y=true; y=false; false",
        "exists y. exists x:{}. exists y. AX (x <-> y); y=true; y=true; true",
        "exists y. exists x:{}. exists y. AX (x <-> y); y=true; y=false; false"
      })
  void eachNameKeepsItsOwnSight(String formula, String left, String right, boolean shows) {
    assertThat(Checks.verify(fork, formula, Options.DEFAULT, labelling(left, right)))
        .isEqualTo(shows);
  }

  @Test
  void aPartialWitnessTakesStateFormulasBesideItsGoal() {
    var model = counting("Other", "");
    var options = Options.DEFAULT.with(Engine.SYMBOLIC);
    var found = Checks.witness(model, "<<a>> (p & F q)", options).orElseThrow();
    assertThat(found).contains("\"partial\": true");
    assertThat(Checks.verify(model, "<<a>> (p & F q)", options, found)).isTrue();
    assertThat(Checks.verify(model, "<<a>> (q & F q)", options, found)).isFalse();
  }

  @Test
  void noTraceShowsAQuantifierOnItsPath() {
    var formula = "E exists z. F (z & q)";
    assertThat(Checks.holds(door, formula)).isTrue();
    assertThat(Checks.witness(door, formula, Options.DEFAULT)).isEmpty();
  }
}
