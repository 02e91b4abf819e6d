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
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Decides Nash equilibria of LTL goals by {@link Punishment}, unless that hangs on who deviated.
 */
public final class NashMethods {
  private static final Requirement<Question> NASH =
      Requirement.of(
          "Nash equilibria of LTL goals",
          question -> question.nash() != null && question.nash().isLinear());

  private static final Requirement<Question> PLAIN =
      Requirement.of(
          "the classical semantics without fairness",
          question ->
              Shortcut.PUNISHMENT.applies(
                  question.semantics().with(Semantics.Histories.STATES).equals(Semantics.CLASSICAL)
                      && question.model().file().fairness().isEmpty()));

  private static final Requirement<Question> TOTAL_ON_BDDS =
      Requirement.of(
          "programs in BDDs that never deadlock, and goals without past",
          NashMethods::isTotalOnBdds);

  public static final Method<Question, Answer> ON_BDDS =
      new Method<>(
          "symbolic punishment",
          "symbolic punishment",
          List.of(
              NASH,
              PLAIN,
              TOTAL_ON_BDDS,
              Requirement.of(
                  "deterministic games",
                  (question, budget) ->
                      question
                          .model()
                          .onBdds(budget, setting -> setting.game().isDeterministic()))),
          (question, budget) ->
              question
                  .model()
                  .onBdds(
                      budget,
                      setting ->
                          decide(
                              question,
                              setting,
                              budget,
                              paths ->
                                  new SymbolicPunishment(
                                      nash(question),
                                      paths,
                                      setting,
                                      question.options().translator()))));

  public static final Method<Question, Answer> LISTED =
      new Method<>(
          "punishment",
          "punishment",
          List.of(
              NASH,
              PLAIN,
              Needs.NOT_EU,
              Needs.FINITE,
              Requirement.of(
                  "states that must be listed",
                  (question, budget) -> !isTotalOnBdds(question, budget)),
              Requirement.of(
                  "deterministic games that never deadlock",
                  (question, budget) ->
                      !listed(question, budget).halts()
                          && listed(question, budget).game().isDeterministic())),
          (question, budget) ->
              decide(
                  question,
                  listed(question, budget),
                  budget,
                  paths ->
                      new ListedPunishment(
                          nash(question),
                          paths,
                          listed(question, budget).game(),
                          question.options().translator(),
                          budget)));

  private NashMethods() {}

  private static NashQuestion nash(Question question) {
    return requireNonNull(question.nash());
  }

  private static Setting<Game> listed(Question question, Budget budget) {
    return question.model().listed(Semantics.CLASSICAL, budget);
  }

  private static boolean isTotalOnBdds(Question question, Budget budget) {
    return nash(question).pathFormulas().stream().noneMatch(path -> path.uses(Kind.PAST))
        && question.model().isOnBdds(budget)
        && question.model().onBdds(budget, setting -> setting.game().isTotal());
  }

  private static Optional<Answer> decide(
      Question question,
      Setting<?> setting,
      Budget budget,
      Function<List<Core>, Punishment<?>> punishment) {
    return budget.timed(
        "solve",
        () ->
            punishment
                .apply(
                    Translation.paths(
                        nash(question).pathFormulas(),
                        setting,
                        budget,
                        question.options().warnings()))
                .decide(question.semantics().histories())
                .map(Answer::of));
  }
}
