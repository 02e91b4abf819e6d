package quince.check.internal.methods;

import java.util.List;
import java.util.Optional;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.check.internal.product.CounterAcceptance;
import quince.check.internal.question.Question;
import quince.logic.Semantics;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.Counter;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Decides formulas on a game whose counter can grow without bound, as a parity game with a counter.
 */
public final class CounterMethods {
  private static final String ENGINE = "counter";
  private static final int FIRST_CAP = 8;
  private static final int GROWTH = 8;

  private static final Requirement<Question> UNBOUNDED =
      Requirement.of("unbounded counters", Needs.FINITE.test().negate());

  private static final Requirement<Question> PLAIN =
      Requirement.of("the default semantics and engine", CounterMethods::isPlain)
          .orUnsupported(
              "a counter that can grow without bound takes only the default semantics and engine, without knowledge, limited observation or MSO; a bounded one takes them all");

  public static final Method<Question, CounterAcceptance> GAME =
      Method.of("counter game", ENGINE, List.of(UNBOUNDED, PLAIN), CounterMethods::game);

  public static final Method<CounterAcceptance, Answer> LOW_CAP =
      capped("low cap", FIRST_CAP, FIRST_CAP);
  public static final Method<CounterAcceptance, Answer> RISING_CAPS =
      capped("rising caps", FIRST_CAP * GROWTH, Integer.MAX_VALUE);

  public static final Method<CounterAcceptance, Answer> SUMMARIES =
      Method.of("summaries", ENGINE, List.of(), CounterMethods::bySummaries);

  private CounterMethods() {}

  private static boolean isPlain(Question question) {
    return question.semantics().equals(Semantics.CLASSICAL)
        && !question.limitsSight()
        && question.options().engine() != Engine.EU
        && !question.formula().uses(Kind.KNOWLEDGE, Kind.MSO_ATOM);
  }

  private static CounterAcceptance game(Question question, Budget budget) {
    Counter.Folding folding = question.model().file().counter().orElseThrow().folded(budget);
    budget.count("folded_states", (long) folding.game().size());
    Setting<Game> setting = Setting.of(folding.game());
    Core block =
        budget.timed(
            "translate",
            () -> Translation.withOracle(question.formula(), setting, budget, question.warnings()));
    return budget.timed(
        "solve", () -> CounterAcceptance.of(block, folding, question.translator(), budget));
  }

  private static Answer bySummaries(CounterAcceptance acceptance, Budget budget) {
    return Answer.of(
        budget.timed("solve", () -> acceptance.game().winsExactly(acceptance.roots(), budget)));
  }

  /** A bound from each side, for each cap: who wins although passing it loses, wins. */
  private static Method<CounterAcceptance, Answer> capped(String name, int least, int most) {
    return new Method<>(
        name,
        ENGINE,
        List.of(Requirement.of("shortcuts", unused -> Shortcut.CAPPED_COUNTER.applies(true))),
        (acceptance, budget) ->
            budget.timed("solve", () -> byCaps(acceptance, least, most, budget)));
  }

  private static Optional<Answer> byCaps(
      CounterAcceptance acceptance, int least, int most, Budget budget) {
    for (long cap = least; cap <= most; cap *= GROWTH) {
      boolean wins = acceptance.game().winsCapped(acceptance.roots(), (int) cap, false, budget);
      if (wins || !acceptance.game().winsCapped(acceptance.roots(), (int) cap, true, budget)) {
        return Optional.of(Answer.of(wins));
      }
    }
    return Optional.empty();
  }
}
