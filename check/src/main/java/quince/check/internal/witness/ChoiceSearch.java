package quince.check.internal.witness;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Witness;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.product.OpenBlock;
import quince.check.internal.product.OpenBlock.Strategy;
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

  /** The claim must hold. The test decides whether a guess at a smaller witness will do. */
  Evidence.Choices find(Predicate<Witness> isEvidence) {
    FirstBlock last = firstBlocks.get(firstBlocks.size() - 1);
    Witness witness =
        budget.during(
            STAGE,
            () ->
                memory == Semantics.RECALL ? small(isEvidence) : bounded(last.block(), isEvidence));
    return Evidence.of(last, witness, game.agents(), false);
  }

  private Witness small(Predicate<Witness> isEvidence) {
    Witness witness = WitnessReduction.minimised(withRecall(), budget);
    Witness forgetful = WitnessReduction.forgetful(witness, budget);
    return forgetful.size() < witness.size() && isEvidence.test(forgetful) ? forgetful : witness;
  }

  /** Each run of names is searched with the values of those before it fixed. */
  private Witness withRecall() {
    Witness witness =
        Witness.memoryless(game, Collections.nCopies(game.size(), Map.of())).from(starts);
    for (FirstBlock firstBlock : firstBlocks) {
      Witness earlier =
          firstBlock.earlier().isEmpty() ? witness : WitnessReduction.minimised(witness, budget);
      Strategy strategy =
          earlier.initial().isEmpty()
              ? new Strategy(0, List.of())
              : new OpenBlock(firstBlock, engine).search(earlier, fromAll);
      witness = WitnessReduction.completed(strategy, firstBlock, earlier, game, budget);
    }
    return witness;
  }

  /** For one goal, the strategy with recall often needs none, and is far quicker to find. */
  private Witness bounded(Core block, Predicate<Witness> isEvidence) {
    return Optional.of(block)
        .filter(Core::hasOneGoal)
        .map(unused -> WitnessReduction.forgetful(withRecall(), budget))
        .filter(isEvidence)
        .orElseGet(
            () ->
                WitnessReduction.minimised(
                    new OpenMachines(block, game, memory, engine, budget).search(starts, fromAll),
                    budget));
  }
}
