package quince.check.internal.mcmas;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.check.Engine;
import quince.check.internal.question.Question;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.mcmas.Departures;
import quince.translate.internal.mcmas.OneGoalReading;
import quince.translate.internal.mcmas.SlkReading;

/**
 * Gives a program's own formula the meaning that it has in MCMAS's tools, or says that it differs.
 */
public record McmasDialects(Question question, Budget budget) {

  /** The formula to translate in this dialect. */
  public Term read(Term formula) {
    return switch (question.dialect()) {
      case QUINCE, MCMAS_BRANCHING, MCMAS_PATHS -> formula;
      case MCMAS_MEMORYLESS -> listed((setting, engine) -> readUnfairly(formula, setting, engine));
      case MCMAS_RECALL ->
          inEitherForm((setting, engine) -> readUnfairly(formula, setting, engine));
    };
  }

  /** The work gets a setting, and a test of whether a sentence holds in its initial states. */
  private <T> T inEitherForm(BiFunction<Setting<?>, Predicate<Core>, T> work) {
    Function<Setting<SymbolicGame>, T> onBdds =
        setting ->
            work.apply(setting, new SymbolicEngine(setting, question.translator())::holdsInitially);
    return question.model().isOnBdds(budget)
        ? question.model().onBdds(budget, onBdds)
        : listed(work);
  }

  private <T> T listed(BiFunction<Setting<?>, Predicate<Core>, T> work) {
    Setting<Game> setting = question.model().listed(Semantics.CLASSICAL, budget);
    return work.apply(setting, question.engine(setting, Engine.PRODUCT, budget)::holdsInitially);
  }

  /** Fairness does not bear on Strategy Logic here, but MCMAS's tools drop the unfair states. */
  private Term readUnfairly(Term formula, Setting<?> setting, Predicate<Core> engine) {
    List<Term> fairness = question.fairness();
    Term fairPlay =
        Terms.and(fairness.stream().map(condition -> Terms.apply("GF", condition)).toList());
    Term allFair =
        Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), Terms.apply("E", fairPlay));
    if (!fairness.isEmpty()
        && (formula.uses(Operator.Kind.PATH, Operator.Kind.COALITION)
            || fairPlay.uses(Operator.Kind.COALITION)
            || !engine.test(
                Translation.of(
                    allFair, Dialect.MCMAS_PATHS, setting, budget, question.warnings())))) {
      question.warnOfOtherTool(
          "Fairness is ignored in Strategy Logic, but MCMAS's tools drop the states without a fair path, and apply it to E and A, so their verdict may differ");
    }
    return read(formula, setting);
  }

  Term read(Term formula, Setting<?> setting) {
    return switch (question.dialect()) {
      case QUINCE, MCMAS_BRANCHING, MCMAS_PATHS -> formula;
      case MCMAS_MEMORYLESS -> SlkReading.of(formula, setting, question.warnings());
      case MCMAS_RECALL -> OneGoalReading.of(formula, setting, question.warnings());
    };
  }

  /** Warns if MCMAS gives the other verdict. */
  public void compare(boolean verdict) {
    Term formula = question.formula();
    if (question.dialect() != Dialect.MCMAS_BRANCHING
        || !question.options().semantics().equals(Semantics.CLASSICAL)) {
      return;
    }
    Departures departures = Departures.of(formula, question.fairness());
    if (departures.arePossible()) {
      String subject = "on " + Names.quote(formula.toString()) + ", MCMAS 1.3.0 ";
      try {
        BiFunction<Setting<?>, Predicate<Core>, Optional<String>> cause =
            (setting, engine) -> departures.cause(verdict, setting, engine, budget);
        budget
            .run(() -> inEitherForm(cause))
            .ifPresent(why -> question.warnOfOtherTool(subject + "says " + !verdict + ": " + why));
      } catch (LimitException limit) {
        question.warnOfOtherTool(
            subject
                + "may differ because of fairness or an overflow; the limits did not allow finding out");
      }
    }
  }
}
