package quince.check.internal.methods;

import static quince.check.internal.methods.Needs.FINITE;
import static quince.check.internal.methods.Needs.NOT_EU;

import java.util.List;
import java.util.Optional;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.Question;
import quince.logic.Semantics;
import quince.logic.Semantics.Histories;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainQctl;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.semantics.ClassicalForm;

/** The methods that decide any formula on listed states, once it is in the classical semantics. */
public final class ListedMethods {
  private static final Requirement<Question> RECALL =
      Requirement.of("perfect recall", question -> question.semantics().hasRecall());

  private static final Requirement<Question> BOUNDED =
      Requirement.of("bounded memory", question -> !question.semantics().hasRecall());

  private static final Requirement<Question> EU_ASKED =
      Requirement.of("--engine eu", question -> question.options().engine() == Engine.EU);

  private static final Requirement<Question> INFORMED =
      Requirement.of("perfect recall and information", ListedMethods::isInformed)
          .orUnsupported("the eu engine needs perfect recall and information; leave out --engine");

  /** Rounds against a word automaton, and alternating automata built on the model. */
  public static final Method<Question, Answer> PRODUCT =
      Method.of("product", "product", List.of(FINITE, NOT_EU, RECALL), ListedMethods::onProduct);

  /** The same, with a SAT solver for each block of machines. */
  public static final Method<Question, Answer> SEARCH =
      Method.of("search", "search", List.of(FINITE, NOT_EU, BOUNDED), ListedMethods::onProduct);

  /** EU automata, which know only the model's alphabet. */
  public static final Method<Question, Answer> EU =
      Method.of("eu", "eu", List.of(FINITE, EU_ASKED, INFORMED), ListedMethods::byMembership);

  private ListedMethods() {}

  private static boolean isInformed(Question question) {
    return question.semantics().hasRecall() && !question.limitsSight();
  }

  private static ClassicalForm classical(Question question, Budget budget) {
    Semantics semantics = question.semantics();
    boolean mayTell =
        question
            .formula()
            .uses(Kind.QUANTIFIER, Kind.CONTEXT_COALITION, Kind.COUNTING, Kind.MSO_ATOM);
    boolean blind =
        Shortcut.ACTIONS_UNSEEN.applies(semantics.histories() == Histories.ACTIONS && !mayTell);
    return Provers.classical(
        question, blind ? semantics.with(Histories.STATES) : semantics, budget);
  }

  private static Answer onProduct(Question question, Budget budget) {
    ClassicalForm form = classical(question, budget);
    Core sentence = question.about(form.formula()).translate(form.setting(), budget);
    boolean asAsked = form.setting().semantics().histories() == question.semantics().histories();
    return Provers.decide(
        question,
        sentence,
        claim ->
            asAsked ? Optional.of(Provers.listed(question, claim, form, budget)) : Optional.empty(),
        () -> question.engine(form.setting(), Engine.PRODUCT, budget).holdsInitially(sentence),
        budget);
  }

  private static Answer byMembership(Question question, Budget budget) {
    ClassicalForm form = classical(question, budget);
    if (!Fragments.isStrategic(form.formula())) {
      return membership(question.about(form.formula()), form.setting(), budget);
    }
    Core guarded =
        Translation.selfContained(
            form.formula(), question.dialect(), form.setting(), budget, question.warnings());
    PlainQctl.Plain plain = PlainQctl.of(guarded, form.setting().game(), budget);
    return membership(question.classically(plain.formula()), Setting.of(plain.game()), budget);
  }

  private static Answer membership(Question question, Setting<Game> setting, Budget budget) {
    Core sentence = question.translate(setting, budget);
    ListedEngine engine = question.engine(setting, Engine.EU, budget);
    return Answer.of(budget.timed("solve", () -> engine.holdsInitially(sentence)));
  }
}
