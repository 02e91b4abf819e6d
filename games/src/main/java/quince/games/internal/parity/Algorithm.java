package quince.games.internal.parity;

import java.util.Locale;
import quince.base.internal.Budget;

/** The ways to solve the components of a parity game. */
public enum Algorithm {
  /** Tangle learning and priority promotion take turns, with doubling allowances of work. */
  AUTO,
  TANGLES,
  PROMOTION,
  ZIELONKA;

  public ParityGame.Solution solve(ParityGame game, Budget budget) {
    return budget.during(Zielonka.STAGE, () -> new Portfolio(game, this, budget).solveAll());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
