package quince.check.internal.witness;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Witness;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.product.OpenBlock;
import quince.check.internal.product.OpenMachines;
import quince.logic.Semantics;
import quince.model.internal.Game;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.FirstBlock;
import quince.translate.internal.core.FirstBlocks;
import quince.translate.internal.core.Setting;

/** Finds strategies and labellings on a game whose states are listed. */
final class ChoiceSearch {
  private static final Budget.Stage STAGE =
      new Budget.Stage("building the witness", "nodes", "witness_nodes");

  private final boolean fromAll;
  private final List<FirstBlock> firstBlocks;
  private final Game game;
  private final BitSet starts;
  private final int memory;
  private final ListedEngine engine;
  private final Budget budget;

  ChoiceSearch(Claim claim, Setting<Game> setting, ListedEngine engine, Budget budget) {
    this.engine = engine;
    this.budget = budget;
    fromAll = claim.affirms();
    firstBlocks = FirstBlocks.of(claim, setting, budget);
    game = setting.game();
    starts = Coverage.listed(setting);
    memory = setting.semantics().memory();
  }

  /** Nothing if the claim fails. The test decides whether a guess at a smaller witness will do. */
  Optional<Supplier<Evidence.Choices>> find(Predicate<Witness> isEvidence) {
    FirstBlock last = firstBlocks.get(firstBlocks.size() - 1);
    return budget
        .during(
            STAGE,
            () ->
                memory == Semantics.RECALL ? small(isEvidence) : bounded(last.block(), isEvidence))
        .map(found -> () -> Evidence.of(last, budget.during(STAGE, found), game.agents(), false));
  }

  private Optional<Supplier<Witness>> small(Predicate<Witness> isEvidence) {
    return withRecall()
        .map(
            found ->
                () -> {
                  Witness witness = WitnessReduction.minimised(found.get(), budget);
                  Witness forgetful = WitnessReduction.forgetful(witness, budget);
                  return forgetful.size() < witness.size() && isEvidence.test(forgetful)
                      ? forgetful
                      : witness;
                });
  }

  /**
   * The first run of names decides the claim. Each later one is searched with those before it
   * fixed.
   */
  private Optional<Supplier<Witness>> withRecall() {
    Witness blank =
        Witness.memoryless(game, Collections.nCopies(game.size(), Map.of())).from(starts);
    return extended(blank, firstBlocks.get(0))
        .map(
            first ->
                () -> {
                  Witness witness = first.get();
                  for (FirstBlock later : firstBlocks.subList(1, firstBlocks.size())) {
                    witness =
                        extended(WitnessReduction.minimised(witness, budget), later)
                            .orElseThrow()
                            .get();
                  }
                  return witness;
                });
  }

  private Optional<Supplier<Witness>> extended(Witness earlier, FirstBlock names) {
    return new OpenBlock(names, engine)
        .search(earlier, fromAll)
        .map(
            strategy ->
                () -> WitnessReduction.completed(strategy.get(), names, earlier, game, budget));
  }

  /**
   * Where the winner needs no memory, her strategy with recall often has none, and is far quicker
   * to find.
   */
  private Optional<Supplier<Witness>> bounded(Core block, Predicate<Witness> isEvidence) {
    OpenMachines machines = new OpenMachines(block, game, memory, engine, budget);
    Supplier<Optional<Witness>> search =
        () ->
            machines
                .search(starts, fromAll)
                .map(found -> WitnessReduction.minimised(found, budget));
    if (!machines.isPositional(starts)) {
      return search.get().map(found -> () -> found);
    }
    return withRecall()
        .map(
            found ->
                () ->
                    Optional.of(WitnessReduction.forgetful(found.get(), budget))
                        .filter(isEvidence)
                        .or(search)
                        .orElseThrow());
  }
}
