package quince.check.internal.methods;

import java.util.List;
import java.util.function.BooleanSupplier;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.check.internal.question.Question;
import quince.check.internal.question.SemanticsRules;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;

/** Decides CTL*, ATL* and SL[1G], with knowledge, by fixpoints on a program's BDDs. */
public final class SymbolicMethod {
  private static final Requirement<Question> CLASSICAL =
      Requirement.of(
          "the classical semantics with perfect information, where memory does not matter",
          SymbolicMethod::isClassical);

  private static final Requirement<Question> ONE_GOAL =
      Requirement.of("sentences with one goal each", SymbolicMethod::hasOneGoalEach);

  public static final Method<Question, Answer> METHOD =
      Method.of(
          "symbolic",
          "symbolic",
          List.of(Needs.PROGRAM, Needs.NO_PAST, CLASSICAL, Needs.ON_BDDS, ONE_GOAL),
          SymbolicMethod::decide);

  private SymbolicMethod() {}

  private static boolean isClassical(Question question) {
    return question.semantics().reading() == Semantics.Reading.CLASSICAL
        && !Fragments.limitsSight(question.formula())
        && SemanticsRules.restrictsNothing(
            question.semantics(), question.formula(), question.fairness().isEmpty());
  }

  private static boolean hasOneGoalEach(Question question, Budget budget) {
    return SymbolicEngine.decides(
        question.model().onBdds(budget, setting -> question.translate(setting, budget)));
  }

  private static Answer decide(Question question, Budget budget) {
    Answer answer = question.model().onBdds(budget, setting -> decide(question, setting, budget));
    return answer.proof() == null
        ? answer
        : new Answer(answer.holds(), question.model().later(budget, answer.proof()));
  }

  private static Answer decide(Question question, Setting<SymbolicGame> setting, Budget budget) {
    Core sentence = question.translate(setting, budget);
    BooleanSupplier usual =
        () -> new SymbolicEngine(setting, question.translator()).holdsInitially(sentence);
    return Provers.decide(
        question, sentence, claim -> Provers.symbolic(question, claim, setting), usual, budget);
  }
}
