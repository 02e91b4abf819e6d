package quince.solver.internal.report;

import java.nio.file.Path;
import java.util.function.Function;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.check.Engine;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.model.internal.Game;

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
  public static Game of(LoadedModel model, int most, Options options, Budget budget) {
    return run(
        new ModelAccess(model, options),
        budget,
        FINDING,
        access -> {
          if (model.hasUnboundedCounter(budget)) {
            return model.file().counter().orElseThrow().control();
          }
          return access.isOnBdds(budget)
              ? access.onBdds(
                  budget,
                  setting ->
                      setting
                          .game()
                          .steps()
                          .neighbourhood(2 * Math.min(most, Integer.MAX_VALUE / 2)))
              : access.explore(budget).game();
        });
  }

  /** A witness, with the whole game or, if the witness is partial, with just its states. */
  public static Proof of(LoadedModel model, Path witness, Options options, Budget budget) {
    Source text = TextFiles.read(witness, options.warnings());
    return run(
        new ModelAccess(model, options.with(Engine.SYMBOLIC)),
        budget,
        READING,
        access -> {
          WitnessFile file = new WitnessFile(text);
          if (file.isPartial() && access.isOnBdds(budget)) {
            Game fragment =
                access.onBdds(
                    budget,
                    setting ->
                        setting
                            .game()
                            .steps()
                            .fragment(setting.game().steps().named(file.stateNames())));
            return new Proof(WitnessReader.readPartial(file, fragment), fragment);
          }
          Game game = access.listed(options.semantics(), budget).game();
          return new Proof(WitnessReader.read(file, game), game);
        });
  }

  private static <T> T run(
      ModelAccess access, Budget budget, Budget.Stage stage, Function<ModelAccess, T> work) {
    try (access) {
      return budget.run(stage, () -> work.apply(access));
    }
  }
}
