package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.logic.Semantics;
import quince.model.internal.Deadlocks;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;
import quince.solver.internal.planner.Log;
import quince.solver.internal.planner.Plans;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * Stops each method after ever more steps, and compares the reason with the code that was running.
 */
class StagesTest {
  private static final String GAME =
      """
      {'agents': ['a', 'b'], 'actions': ['l', 'r'], 'initial': 's', 'states': {
        's': {'labels': 'p', 'moves': [{'on': {'a': 'l'}, 'to': 't'}, {'on': {'b': 'l'}, 'to': 'u'}, {'to': 's'}]},
        't': {'next': ['u', 'v']}, 'u': {'labels': 'q', 'owner': 'b', 'next': ['s', 'v']}, 'v': {'labels': 'p', 'next': 's'}}}""";
  private static final String PROGRAM =
      """
      Agent a Vars: x : 0..40; end Vars Actions = {up, down}; Protocol: Other : {up, down}; end Protocol
      Evolution: x = x + 1 if x < 40 and Action = up; x = x - 1 if x > 0 and Action = down; end Evolution end Agent
      Evaluation p if a.x = 40; q if a.x = 0; end Evaluation InitStates a.x = 0; end InitStates Formulae end Formulae""";

  /** By class, the stage that it works in, unless it has called another of these. */
  private static final Map<String, String> STAGES =
      Map.ofEntries(
          Map.entry("Translation", "translating the formula"),
          Map.entry("Reachability", "finding the reachable states"),
          Map.entry("ParityFixpoint", "computing fixpoints on BDDs"),
          Map.entry("BuiltInTranslator", "building a word automaton"),
          Map.entry("GameBuilder", "building the parity game"),
          Map.entry("Zielonka", "solving the parity game"),
          Map.entry("CopySets", "removing alternation|building a word|satisfiability game"),
          Map.entry("EuReduction", "simplifying"),
          Map.entry("Unrolling", "looking for a short lasso"),
          Map.entry("Elimination", "eliminating types"),
          Map.entry("OneStep", "exploring the satisfiability game"),
          Map.entry("ModelEncoding", "encoding the search"),
          Map.entry("Cycles", "SAT solver|encoding the search"));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product    ; <<a>> (GF p & FG !q | G (p -> X X q)) & AG EF q                  ; building a word automaton
      product    ; exists x. AG AF x & forall y. AG (y -> EF (x & p)) | EG (x & !y) ; solving the parity game
      eu         ; exists x. AG AF x & AG (x -> EX (!x & EF p))                     ; simplifying
      memoryless ; exists x. forall y. (a,x)(b,y) (GF p & GF q)                     ; SAT solver
      symbolic   ; <<a>> (GF p & GF q) & AG EF q                                    ; computing fixpoints
      sat        ; GF p & GF !p & G (p -> X X q) & G (q -> X !q)                    ; looking for a short lasso
      sat        ; AG EF p & AG EF !p & AF AG q & E>=2 X p                          ; building the parity game
      sat        ; <<a>> GF p & <<b>> FG !p                                         ; exploring the satisfiability game
      sat        ; K{a} AF p & !K{b} EF q & CK{a,b} EX q & AG !p                    ; eliminating types
      bounded    ; <.a.> G (<.b.> F p & <.b.> F !p) & EX p & EX !p                  ; encoding the search
      """)
  void theReasonNamesTheWorkUnderWay(String method, String formula, String expected) {
    List<String> reasons = new ArrayList<>();
    for (long steps = 0; ; steps += 128 + steps / 4) {
      Optional<LimitException> stop = stop(steps, work(method, formula));
      if (stop.isEmpty()) {
        break;
      }
      reasons.add(stop.get().getMessage());
      assertThat(stop.get().getMessage())
          .containsPattern(
              Stream.of(stop.get().getStackTrace())
                  .map(frame -> frame.getClassName().replaceAll(".*\\.|\\$.*", ""))
                  .filter(STAGES::containsKey)
                  .findFirst()
                  .map(STAGES::get)
                  .orElse("while (?!translating the formula|solving)"));
    }
    assertThat(reasons).anyMatch(reason -> reason.contains(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "product, 30, '', EX",
    "product, 30, '', AX",
    "product, 30, '', EF",
    "product, 30, '', <<a>> X",
    "product, 30, '', K{a} EX",
    "product, 30, '', 'exists x. x & EX'",
    "eu, 30, '', EX",
    "memoryless, 30, '', <<a>> X",
    "symbolic, 30, '', EX",
    // Word automata of up to 400 states are worth a quadratic simulation.
    "product, 410, E, X",
    "product, 410, <<a>>, X",
    "symbolic, 410, A, X"
  })
  void theStepsOfANestGrowWithItsDepthAndNoFaster(
      String method, int depth, String start, String level) {
    long steps = 1000;
    while (stop(steps, work(method, start + (" " + level).repeat(depth) + " p")).isPresent()) {
      steps *= 2;
    }
    assertThat(stop(10 * steps, work(method, start + (" " + level).repeat(8 * depth) + " p")))
        .isEmpty();
  }

  private static Optional<LimitException> stop(long steps, Consumer<Budget> work) {
    Budget budget = Budget.unlimited();
    try {
      return budget.run(
          () -> {
            return budget.capped(
                steps,
                Long.MAX_VALUE,
                () -> {
                  work.accept(budget);
                  return Optional.<LimitException>empty();
                });
          });
    } catch (LimitException stopped) {
      return Optional.of(stopped);
    }
  }

  private static Consumer<Budget> work(String method, String formula) {
    return switch (method) {
      case "sat" -> budget -> satisfy(formula, Restrictions.NONE, budget);
      case "bounded" ->
          budget -> satisfy(formula, new Restrictions(null, 2, 2, Set.of(), null), budget);
      case "symbolic" -> budget -> onBdds(formula, budget);
      case "eu" -> budget -> listed(formula, Engine.EU, Semantics.CLASSICAL, budget);
      case "memoryless" ->
          budget -> listed(formula, Engine.PRODUCT, Semantics.CLASSICAL.withMemory(1), budget);
      default -> budget -> listed(formula, Engine.PRODUCT, Semantics.CLASSICAL, budget);
    };
  }

  private static void satisfy(String formula, Restrictions restrictions, Budget budget) {
    var term = Planned.term(formula);
    Plans.satisfiability()
        .decide(
            SatQuestion.of(
                term, term.isPathFormula(), false, restrictions, Options.DEFAULT, budget),
            budget,
            new Log());
  }

  private static void listed(String formula, Engine engine, Semantics semantics, Budget budget) {
    var setting =
        Setting.of(Planned.load(GAME).file().explore(Deadlocks.LOOP, budget, warning -> {}))
            .with(semantics);
    new ListedEngine(setting.game(), engine, semantics.memory(), LtlTranslator.BUILT_IN, budget)
        .holds(Translation.of(Planned.term(formula), setting, budget), setting.game().initial());
  }

  private static void onBdds(String formula, Budget budget) {
    new ModelAccess(Planned.load(PROGRAM), Options.DEFAULT)
        .onBdds(
            budget,
            setting -> {
              return new SymbolicEngine(setting, LtlTranslator.BUILT_IN)
                  .holdsInitially(Translation.of(Planned.term(formula), setting, budget));
            });
  }
}
