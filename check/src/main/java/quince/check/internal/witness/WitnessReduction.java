package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.automata.internal.alternating.Bisimulation;
import quince.base.internal.Budget;
import quince.check.internal.evidence.Witness;
import quince.check.internal.product.OpenBlock.Step;
import quince.check.internal.product.OpenBlock.Strategy;
import quince.model.internal.Game;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.FirstBlock;

/** Turns strategies into whole witnesses, and makes those small. */
final class WitnessReduction {
  private WitnessReduction() {}

  /**
   * The earlier names' witness with the strategy's values too. Where those no longer matter, play
   * joins any step for the same node, if it can see that.
   */
  static Witness completed(
      Strategy strategy, FirstBlock firstBlock, Witness earlier, Game game, Budget budget) {
    List<Step> steps = strategy.steps();
    Int2IntMap firstSteps = firstIndices(steps.stream().mapToInt(Step::node).toArray());
    // A negative number is the complement of an earlier node, and has the default values.
    IntUnaryOperator joining =
        next -> firstBlock.limitsSight() ? ~next : firstSteps.getOrDefault(next, ~next);
    IntFunction<Witness.Node> nodes =
        node -> {
          int before = node < 0 ? ~node : steps.get(node).node();
          int state = earlier.states()[before];
          Map<String, String> choices = new LinkedHashMap<>(earlier.choices().get(before));
          for (Variable variable : firstBlock.chosen()) {
            choices.put(
                variable.name(),
                node < 0
                    ? variable.values(game.moves().get(state)).get(0)
                    : steps.get(node).choices().get(variable.name()));
          }
          IntUnaryOperator next =
              index ->
                  node >= 0 && steps.get(node).next()[index] >= 0
                      ? steps.get(node).next()[index]
                      : joining.applyAsInt(earlier.graph().successor(before, index));
          return new Witness.Node(state, choices, next);
        };
    return Witness.reachable(IntStream.range(0, strategy.roots()), nodes, game, budget);
  }

  private static Int2IntMap firstIndices(int[] values) {
    Int2IntMap first = new Int2IntOpenHashMap();
    IntStream.range(0, values.length).forEach(index -> first.putIfAbsent(values[index], index));
    return first;
  }

  /** Always plays as at the first visit to a state. That need not win. */
  static Witness forgetful(Witness witness, Budget budget) {
    Int2IntMap first = firstIndices(witness.states());
    return witness.redirected(node -> first.get(witness.states()[node]), budget);
  }

  /** The least witness that gives every history the same values. */
  static Witness minimised(Witness witness, Budget budget) {
    Map<List<Object>, IntList> alike = new LinkedHashMap<>();
    for (int node = 0; node < witness.size(); node++) {
      List<Object> key = List.of(witness.states()[node], witness.choices().get(node));
      alike.computeIfAbsent(key, unused -> new IntArrayList()).add(node);
    }
    int[] leaders = Bisimulation.ofGraph(witness.graph(), List.copyOf(alike.values()));
    return witness.redirected(node -> leaders[node], budget);
  }
}
