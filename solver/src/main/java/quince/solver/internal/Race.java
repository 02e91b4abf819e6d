package quince.solver.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.ispl.Program;
import quince.model.internal.symbolic.SymbolicGame;

/**
 * Encodes a program in BDDs. If that is slow, a second thread lists the states meanwhile, which
 * wins on programs with few states but a long or tangled way to them.
 */
final class Race {
  private static final long HEAD_START_MILLISECONDS = 1500;

  /** Keeps the losing side to a few seconds and a few hundred megabytes. */
  private static final long LISTING_STEPS = 10_000_000;

  private final Program program;
  private final Deadlocks deadlocks;
  private final List<Warning> warnings = new ArrayList<>();
  private volatile @Nullable Exploration listed;

  Race(Program program, Deadlocks deadlocks) {
    this.program = program;
    this.deadlocks = deadlocks;
  }

  /** The encoding, or nothing if the listing won and went to {@code winner} with its warnings. */
  Optional<SymbolicGame> run(Budget budget, BiConsumer<Exploration, List<Warning>> winner) {
    Budget trial = budget.silentTrial(LISTING_STEPS);
    Thread lister = new Thread(() -> list(trial), "quince-lister");
    lister.setDaemon(true);
    lister.start();
    try {
      return Optional.of(
          budget.until(() -> listed != null, () -> SymbolicGame.of(program, deadlocks, budget)));
    } catch (LimitException stopped) {
      Exploration exploration = listed;
      if (exploration == null) {
        throw stopped;
      }
      winner.accept(exploration, warnings);
      return Optional.empty();
    } finally {
      lister.interrupt();
    }
  }

  private void list(Budget trial) {
    try {
      Thread.sleep(HEAD_START_MILLISECONDS);
      listed = trial.run(() -> program.explore(deadlocks, trial, warnings::add));
    } catch (InterruptedException | LimitException | InputException lost) {
      listed = null;
    }
  }
}
