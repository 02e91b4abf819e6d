package quince.check.internal.witness;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
  private final BitSet starts;
  private final ListedEngine engine;
  private final Budget budget;

  ChoiceSearch(Claim claim, Setting<Game> setting, ListedEngine engine) {
    this.engine = engine;
    budget = engine.budget;
    fromAll = claim.affirms();
    firstBlocks = FirstBlocks.of(claim, setting, budget);
    starts = Coverage.listed(setting);
  }

  /** Nothing if the claim fails. The test decides whether a guess at a smaller witness will do. */
  Optional<Supplier<Evidence.Choices>> find(Predicate<Witness> isEvidence) {
    FirstBlock last = firstBlocks.get(firstBlocks.size() - 1);
    boolean recall = engine.memory() == Semantics.RECALL;
    List<String> agents = engine.game.agents();
    return budget
        .during(STAGE, () -> recall ? small(isEvidence) : bounded(last.block(), isEvidence))
        .map(found -> () -> Evidence.of(last, budget.during(STAGE, found), agents, false));
  }

  /** Does more to the witness once it is asked for. */
  private static <T> Optional<Supplier<Witness>> then(
      Optional<Supplier<T>> found, Function<T, Witness> step) {
    return found.map(first -> () -> step.apply(first.get()));
  }

  private Optional<Supplier<Witness>> small(Predicate<Witness> isEvidence) {
    return then(
        withRecall(), found -> smaller(WitnessReduction.minimised(found, budget), isEvidence));
  }

  private Witness smaller(Witness witness, Predicate<Witness> isEvidence) {
    Witness forgetful = WitnessReduction.forgetful(witness, budget);
    return forgetful.size() < witness.size() && isEvidence.test(forgetful) ? forgetful : witness;
  }

  /**
   * The first run of names decides the claim. Each later one is searched with those before it
   * fixed.
   */
  private Optional<Supplier<Witness>> withRecall() {
    List<Map<String, String>> none = Collections.nCopies(engine.game.size(), Map.of());
    Witness blank = Witness.memoryless(engine.game, none).from(starts);
    return then(extended(blank, firstBlocks.get(0)), this::withLaterNames);
  }

  private Witness withLaterNames(Witness first) {
    Witness witness = first;
    for (FirstBlock later : firstBlocks.subList(1, firstBlocks.size())) {
      witness = extended(WitnessReduction.minimised(witness, budget), later).orElseThrow().get();
    }
    return witness;
  }

  private Optional<Supplier<Witness>> extended(Witness earlier, FirstBlock names) {
    return then(
        new OpenBlock(names, engine).search(earlier, fromAll),
        strategy -> WitnessReduction.completed(strategy, names, earlier, engine.game, budget));
  }

  /**
   * Where the winner needs no memory, her strategy with recall often has none, and is far quicker
   * to find.
   */
  private Optional<Supplier<Witness>> bounded(Core block, Predicate<Witness> isEvidence) {
    OpenMachines machines = new OpenMachines(block, engine);
    Supplier<Optional<Witness>> search =
        () ->
            machines
                .search(starts, fromAll)
                .map(found -> WitnessReduction.minimised(found, budget));
    if (!machines.isPositional(starts)) {
      return search.get().map(found -> () -> found);
    }
    return then(
        then(withRecall(), found -> WitnessReduction.forgetful(found, budget)),
        guess -> isEvidence.test(guess) ? guess : search.get().orElseThrow());
  }
}
