package quince.solver.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.Query.Dialect;
import quince.solver.internal.mcmas.Departures;
import quince.solver.internal.mcmas.OneGoalReading;
import quince.solver.internal.mcmas.SlkReading;
import quince.solver.internal.product.ExplicitEngine;
import quince.solver.internal.symbolic.SymbolicEngine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Semantics;
import quince.translate.internal.core.Setting;

/**
 * Gives a program's own formula the meaning that it has in MCMAS's tools, or says that it differs.
 */
record McmasDialects(
    LoadedModel model, Dialect dialect, Options options, Budget budget, Consumer<String> warnings) {
  /** The formula to translate in this dialect. */
  Term read(Term formula) {
    Function<Setting<?>, Term> reading = setting -> read(formula, setting);
    return switch (dialect) {
      case QUINCE, MCMAS_BRANCHING, MCMAS_PATHS -> formula;
      case MCMAS_MEMORYLESS -> reading.apply(model.setting(dialect, options, budget, warnings));
      case MCMAS_RECALL ->
          model.onEither(dialect, options, budget, warnings, reading::apply, reading::apply);
    };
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
            .ifPresent(cause -> warnings.accept(subject + "says " + !verdict + ": " + cause));
      } catch (LimitException limit) {
        warnings.accept(
            subject
                + "may differ because of fairness or an overflow; the limits did not allow finding out");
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
        encoded ->
            departures.cause(
                verdict,
                encoded,
                new SymbolicEngine(encoded, options.translator())::holdsInitially,
                budget),
        listed ->
            departures.cause(
                verdict, listed, sentence -> holdsInitially(sentence, listed), budget));
  }

  boolean holdsInitially(Core sentence, Setting<Game> setting) {
    Game game = setting.game();
    return new ExplicitEngine(
            game, Engine.PRODUCT, setting.semantics().memory(), options.translator(), budget)
        .holds(sentence, game.initial())
        .equals(game.initial());
  }
}
