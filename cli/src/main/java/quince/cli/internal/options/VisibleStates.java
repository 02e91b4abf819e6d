package quince.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import quince.base.internal.Budget;
import quince.base.internal.TextFiles;
import quince.check.Engine;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Semantics;
import quince.model.internal.ActionHistories;
import quince.model.internal.Counter;
import quince.model.internal.Game;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;

/** The part of a model that there is to look at. */
public final class VisibleStates {
  private static final Budget.Stage FINDING =
      new Budget.Stage("finding the states to show", "", "");
  private static final Budget.Stage READING = new Budget.Stage("reading the witness", "", "");

  private VisibleStates() {}

  /**
   * The game, or so many states of a program in BDDs, or an unbounded counter's game without the
   * counter.
   */
  public static Game of(
      LoadedModel model, int most, Options options, Budget budget, Terminal terminal) {
    return run(
        budget,
        FINDING,
        () ->
            model
                .file()
                .counter()
                .filter(counter -> !counter.isBounded(budget))
                .map(Counter::control)
                .or(
                    () ->
                        model.onBdds(
                            options,
                            budget,
                            terminal::warning,
                            game ->
                                game.steps()
                                    .neighbourhood(2 * Math.min(most, Integer.MAX_VALUE / 2))))
                .orElseGet(() -> model.explore(options, budget, terminal::warning).game()));
  }

  /** A witness file, with the whole game or, if the witness is partial, with just its states. */
  public static Proof of(
      LoadedModel model, Path witness, Options options, Budget budget, Terminal terminal) {
    WitnessFile file = new WitnessFile(TextFiles.read(witness, terminal::warning));
    return run(
        budget,
        READING,
        () -> {
          Optional<Game> fragment =
              !file.isPartial()
                  ? Optional.empty()
                  : model.onBdds(
                      options.with(Engine.SYMBOLIC),
                      budget,
                      terminal::warning,
                      game -> game.steps().fragment(game.steps().named(file.stateNames())));
          if (fragment.isPresent()) {
            return new Proof(WitnessReader.readPartial(file, fragment.get()), fragment.get());
          }
          Game listed = model.explore(options, budget, terminal::warning).game();
          Game game =
              options.semantics().histories() == Semantics.Histories.ACTIONS
                  ? ActionHistories.of(listed, budget)
                  : listed;
          return new Proof(WitnessReader.read(file, game), game);
        });
  }

  private static <T> T run(Budget budget, Budget.Stage stage, Supplier<T> work) {
    return budget.run(() -> budget.during(stage, work));
  }
}
