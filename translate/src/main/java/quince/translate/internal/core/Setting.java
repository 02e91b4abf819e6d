package quince.translate.internal.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quince.model.internal.Exploration;
import quince.model.internal.Game;

/**
 * A game, with what says which of its plays count.
 *
 * @param halts whether the game stands for a program that can deadlock; see {@link Exploration}
 * @param fairness the labels that a play must meet infinitely often
 * @param possible the label of the states that count, at the start and for knowledge; none if all
 *     do. The others look like no other state.
 */
public record Setting(Game game, boolean halts, List<String> fairness, @Nullable String possible) {
  /** The setting in which every play counts. */
  public static Setting of(Exploration exploration) {
    return new Setting(exploration.game(), exploration.halts(), List.of(), null);
  }
}
