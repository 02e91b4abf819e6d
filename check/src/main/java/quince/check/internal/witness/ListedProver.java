package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.TupleNumbering;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.Witness;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.check.internal.product.ListedEngine;
import quince.model.internal.Game;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.FirstBlocks;
import quince.translate.internal.semantics.ClassicalForm;

/** Strategies and labellings on the game of a {@link ClassicalForm}, told in the user's states. */
public final class ListedProver implements Prover {
  private final Claim claim;
  private final ClassicalForm classical;
  private final ListedEngine engine;
  private final ChoiceCheck check;
  private final Budget budget;

  public ListedProver(Claim claim, ClassicalForm classical, ListedEngine engine) {
    this.claim = claim;
    this.classical = classical;
    this.engine = engine;
    budget = engine.budget;
    check = new ChoiceCheck(claim, classical.setting(), engine);
  }

  @Override
  public boolean isAsCheapAs(Core sentence) {
    Core open = FirstBlocks.of(claim, classical.setting(), budget).get(0).block();
    Core usual = Coverage.claimed(claim, sentence, classical.setting());
    return open.hasOneGoal()
        ? Prover.isPlayedInRounds(usual)
        : usual.connective() == Connective.EXISTS
            && !usual.hasOneGoal()
            && usual.block().size() >= open.block().size();
  }

  @Override
  public Answer search() {
    return Answer.of(
        claim,
        new ChoiceSearch(claim, classical.setting(), engine)
            .find(guess -> check.flaw(guess).isEmpty())
            .map(found -> () -> proof(found.get())));
  }

  private Proof proof(Evidence.Choices found) {
    Witness witness = classical.keepsStates() ? found.witness() : projected(found.witness());
    Flaws.requireNone(flaw(witness));
    return new Proof(found.with(witness), classical.shown());
  }

  private Witness projected(Witness fine) {
    int[] states = Arrays.stream(fine.states()).map(state -> classical.origins()[state]).toArray();
    Witness coarse = new Witness(states, fine.choices(), fine.graph(), fine.initial());
    return WitnessReduction.minimised(coarse, budget);
  }

  @Override
  public Optional<String> flaw(WitnessFile file) {
    return flaw(Flaws.nodes(WitnessReader.read(file, classical.shown())));
  }

  private Optional<String> flaw(Witness witness) {
    return budget.during(
        Flaws.CHECKING, () -> check.flaw(classical.keepsStates() ? witness : lifted(witness)));
  }

  /** Pairs each node with the state of the refined game that the same history reaches. */
  private Witness lifted(Witness coarse) {
    Game game = classical.setting().game();
    TupleNumbering pairs = new TupleNumbering();
    for (int root : Bits.toArray(coarse.initial())) {
      IntPredicate refines = state -> classical.origins()[state] == coarse.states()[root];
      pairs.number(root, game.initial().stream().filter(refines).findFirst().orElseThrow());
    }
    BitSet roots = Bits.all(pairs.size());
    Graph.Builder graph = new Graph.Builder();
    IntArrayList states = new IntArrayList();
    List<Map<String, String>> choices = new ArrayList<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      int node = pairs.get(pair, 0);
      states.add(pairs.get(pair, 1));
      choices.add(coarse.choices().get(node));
      int[] successors = game.graph().successors(states.topInt());
      for (int index = 0; index < successors.length; index++) {
        graph.addEdge(pairs.number(coarse.graph().successor(node, index), successors[index]));
      }
      graph.endVertex();
      budget.tick();
    }
    IntFunction<String> names = pair -> coarse.names().apply(pairs.get(pair, 0));
    return new Witness(states.toIntArray(), choices, graph.build(), roots, names);
  }
}
