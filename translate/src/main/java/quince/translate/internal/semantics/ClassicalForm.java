package quince.translate.internal.semantics;

import java.util.function.Consumer;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.rewrite.StateLabellings;

/**
 * A formula to be read classically on a game with the same unwinding as the user's.
 *
 * @param shown the user's game
 * @param origins for each state, the one of the user's game that it refines
 */
public record ClassicalForm(Term formula, Setting<Game> setting, Game shown, int[] origins) {
  /** Translates away the setting's reading. Inner sentences may be decided on the way. */
  public static ClassicalForm of(
      Term formula,
      Setting<Game> setting,
      Oracle oracle,
      Budget budget,
      Consumer<Warning> warnings) {
    Semantics.Reading reading = setting.semantics().reading();
    Setting<Game> classical = setting.with(setting.semantics().with(Semantics.Reading.CLASSICAL));
    Game game = setting.game();
    if (reading == Semantics.Reading.CLASSICAL) {
      StateLabellings.Expansion plain = StateLabellings.expand(formula, classical, budget);
      return new ClassicalForm(plain.formula(), plain.setting(), game, game.graph().vertices());
    }
    if (!setting.isPlain()) {
      throw InputException.unsupported(
          "--semantics "
              + reading
              + " is not defined on a program with fairness or deadlocks; use the classical semantics");
    }
    if (reading == Semantics.Reading.MEMORYFUL) {
      return new Memoryful(game, oracle).reduce(formula);
    }
    // For its errors and warnings.
    Translation.of(formula, Dialect.QUINCE, classical, budget, warnings);
    Sentences sentences =
        reading == Semantics.Reading.FLOATING
            ? new Floating(classical, oracle, budget)
            : new Dependence(reading, classical, oracle, budget);
    Term reduced = sentences.reduce(formula);
    return new ClassicalForm(reduced, classical.on(sentences.game), game, game.graph().vertices());
  }

  /** Whether the states are the user's own. */
  public boolean keepsStates() {
    return setting.game().graph() == shown.graph();
  }
}
