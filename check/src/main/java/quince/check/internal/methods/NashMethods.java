package quince.check.internal.methods;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.check.internal.nash.ListedPunishment;
import quince.check.internal.nash.Punishment;
import quince.check.internal.nash.SymbolicPunishment;
import quince.check.internal.question.Question;
import quince.logic.Semantics;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.Game;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Setting;

/** Nash equilibria of LTL goals by {@link Punishment}, unless that hangs on who deviated. */
public final class NashMethods {
  private static final Requirement<Question> NASH =
      Requirement.of(
          "Nash equilibria of LTL goals",
          question -> question.nash() != null && question.nash().isLinear());

  private static final Requirement<Question> PLAIN =
      Requirement.of("the classical semantics without fairness", NashMethods::isPlain);

  private static final Requirement<Question> TOTAL_ON_BDDS =
      Requirement.of(
          "programs in BDDs that never deadlock, and goals without past",
          NashMethods::isTotalOnBdds);

  private static final Requirement<Question> DETERMINISTIC_ON_BDDS =
      Requirement.of("deterministic games", NashMethods::isDeterministicOnBdds);

  private static final Requirement<Question> NOT_ON_BDDS =
      Requirement.of("states that must be listed", TOTAL_ON_BDDS.test().negate());

  private static final Requirement<Question> DETERMINISTIC =
      Requirement.of("deterministic games that never deadlock", NashMethods::isDeterministic);

  public static final Method<Question, Answer> ON_BDDS =
      new Method<>(
          "symbolic punishment",
          "symbolic punishment",
          List.of(NASH, PLAIN, TOTAL_ON_BDDS, DETERMINISTIC_ON_BDDS),
          NashMethods::onBdds);

  public static final Method<Question, Answer> LISTED =
      new Method<>(
          "punishment",
          "punishment",
          List.of(NASH, PLAIN, Needs.NOT_EU, Needs.FINITE, NOT_ON_BDDS, DETERMINISTIC),
          NashMethods::onListed);

  private NashMethods() {}

  private static boolean isPlain(Question question) {
    Semantics onStates = question.semantics().with(Semantics.Histories.STATES);
    return Shortcut.PUNISHMENT.applies(
        onStates.equals(Semantics.CLASSICAL) && question.fairness().isEmpty());
  }

  private static boolean isTotalOnBdds(Question question, Budget budget) {
    return requireNonNull(question.nash()).pathFormulas().stream()
            .noneMatch(path -> path.uses(Kind.PAST))
        && question.model().isOnBdds(budget)
        && question.model().onBdds(budget, setting -> setting.game().isTotal());
  }

  private static boolean isDeterministicOnBdds(Question question, Budget budget) {
    return question.model().onBdds(budget, setting -> setting.game().isDeterministic());
  }

  private static boolean isDeterministic(Question question, Budget budget) {
    Setting<Game> setting = question.model().listed(Semantics.CLASSICAL, budget);
    return !setting.halts() && setting.game().isDeterministic();
  }

  private static Optional<Answer> onBdds(Question question, Budget budget) {
    Function<Setting<SymbolicGame>, Optional<Answer>> solve =
        setting -> budget.timed("solve", () -> new SymbolicPunishment(question, setting).decide());
    return question.model().onBdds(budget, solve);
  }

  private static Optional<Answer> onListed(Question question, Budget budget) {
    Setting<Game> setting = question.model().listed(Semantics.CLASSICAL, budget);
    return budget.timed("solve", () -> new ListedPunishment(question, setting, budget).decide());
  }
}
