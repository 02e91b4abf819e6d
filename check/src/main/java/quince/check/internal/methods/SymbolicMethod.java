package quince.check.internal.methods;

import java.util.List;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.check.internal.question.Question;
import quince.check.internal.question.SemanticsRules;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.translate.internal.core.Core;

/** Decides CTL*, ATL* and SL[1G], with knowledge, by fixpoints on a program's BDDs. */
public final class SymbolicMethod {
  public static final Method<Question, Answer> METHOD =
      Method.of(
          "symbolic",
          "symbolic",
          List.of(
              Needs.PROGRAM,
              Needs.NO_PAST,
              Requirement.of(
                  "the classical semantics with perfect information, where memory does not matter",
                  SymbolicMethod::isClassical),
              Needs.ON_BDDS,
              Requirement.of(
                  "sentences with one goal each",
                  (question, budget) ->
                      question
                          .model()
                          .onBdds(
                              budget,
                              setting ->
                                  SymbolicEngine.decides(
                                      question.translate(question.formula(), setting, budget))))),
          SymbolicMethod::decide);

  private SymbolicMethod() {}

  private static boolean isClassical(Question question) {
    return question.semantics().reading() == Semantics.Reading.CLASSICAL
        && !Fragments.limitsSight(question.formula())
        && SemanticsRules.restrictsNothing(
            question.semantics(), question.formula(), question.model().file().fairness().isEmpty());
  }

  private static Answer decide(Question question, Budget budget) {
    Answer answer =
        question
            .model()
            .onBdds(
                budget,
                setting -> {
                  Core sentence = question.translate(question.formula(), setting, budget);
                  return Provers.decide(
                      question,
                      sentence,
                      claim -> Provers.symbolic(question, claim, setting),
                      () ->
                          new SymbolicEngine(setting, question.options().translator())
                              .holdsInitially(sentence),
                      budget);
                });
    return answer.proof() == null
        ? answer
        : new Answer(answer.holds(), question.model().later(budget, answer.proof()));
  }
}
