package quince.solver.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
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
record McmasDialects(
    LoadedModel model,
    Dialect dialect,
    Options options,
    Budget budget,
    Consumer<Warning> warnings) {
  /** The formula to translate in this dialect. */
  Term read(Term formula) {
    if (dialect != Dialect.MCMAS_MEMORYLESS && dialect != Dialect.MCMAS_RECALL) {
      return formula;
    }
    Function<Setting<Game>, Term> listed =
        setting -> readUnfairly(formula, setting, sentence -> holdsInitially(sentence, setting));
    return dialect == Dialect.MCMAS_MEMORYLESS
        ? listed.apply(model.setting(dialect, options, budget, warnings))
        : model.onEither(
            dialect,
            options,
            budget,
            warnings,
            encoded -> readUnfairly(formula, encoded, engine(encoded)),
            listed);
  }

  /** Fairness does not bear on Strategy Logic here, but MCMAS's tools drop the unfair states. */
  private Term readUnfairly(Term formula, Setting<?> setting, Predicate<Core> engine) {
    List<Term> fairness = model.file().fairness();
    Term fairPlay =
        Terms.and(fairness.stream().map(condition -> Terms.apply("GF", condition)).toList());
    Term allFair =
        Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), Terms.apply("E", fairPlay));
    if (!fairness.isEmpty()
        && (formula.uses(Operator.Kind.PATH)
            || formula.uses(Operator.Kind.COALITION)
            || fairPlay.uses(Operator.Kind.COALITION)
            || !engine.test(
                Translation.of(allFair, Dialect.MCMAS_PATHS, setting, budget, warnings)))) {
      warnings.accept(
          new Warning(
              Warning.Kind.OTHER_TOOL,
              "Fairness is ignored in Strategy Logic, but MCMAS's tools drop the states without a fair path, and apply it to E and A, so their verdict may differ"));
    }
    return read(formula, setting);
  }

  private Predicate<Core> engine(Setting<SymbolicGame> setting) {
    return new SymbolicEngine(setting, options.translator())::holdsInitially;
  }

  Term read(Term formula, Setting<?> setting) {
    return switch (dialect) {
      case QUINCE, MCMAS_BRANCHING, MCMAS_PATHS -> formula;
      case MCMAS_MEMORYLESS -> SlkReading.of(formula, setting, warnings);
      case MCMAS_RECALL -> OneGoalReading.of(formula, setting, warnings);
    };
  }

  /** Returns the verdict, with a warning if MCMAS gives the other. */
  boolean compared(Term formula, boolean verdict) {
    if (dialect != Dialect.MCMAS_BRANCHING || !options.semantics().equals(Semantics.CLASSICAL)) {
      return verdict;
    }
    Departures departures = Departures.of(formula, model.file().fairness());
    if (departures.arePossible()) {
      String subject = "on " + Names.quote(formula.toString()) + ", MCMAS 1.3.0 ";
      try {
        budget
            .run(() -> cause(departures, verdict))
            .ifPresent(
                cause ->
                    warnings.accept(
                        new Warning(
                            Warning.Kind.OTHER_TOOL, subject + "says " + !verdict + ": " + cause)));
      } catch (LimitException limit) {
        warnings.accept(
            new Warning(
                Warning.Kind.OTHER_TOOL,
                subject
                    + "may differ because of fairness or an overflow; the limits did not allow finding out"));
      }
    }
    return verdict;
  }

  private Optional<String> cause(Departures departures, boolean verdict) {
    return model.onEither(
        dialect,
        options,
        budget,
        warnings,
        encoded -> departures.cause(verdict, encoded, engine(encoded), budget),
        listed ->
            departures.cause(
                verdict, listed, sentence -> holdsInitially(sentence, listed), budget));
  }

  boolean holdsInitially(Core sentence, Setting<Game> setting) {
    Game game = setting.game();
    return new ListedEngine(
            game, Engine.PRODUCT, setting.semantics().memory(), options.translator(), budget)
        .holds(sentence, game.initial())
        .equals(game.initial());
  }
}
