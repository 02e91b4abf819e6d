package quince.solver.internal.witness;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.automata.internal.alternating.Bisimulation;
import quince.base.internal.Budget;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Witness;
import quince.solver.internal.product.OpenBlock.Step;
import quince.solver.internal.product.OpenBlock.Strategy;
import quince.translate.internal.core.Opening;

/** Turns strategies and traces into whole witnesses, and makes those small. */
final class Shapes {
  private final Opening opening;
  private final Game game;
  private final Budget budget;

  Shapes(Opening opening, Game game, Budget budget) {
    this.opening = opening;
    this.game = game;
    this.budget = budget;
  }

  /**
   * Where the values no longer matter, play joins any step for the same state, if it can see that.
   */
  Witness completed(Strategy strategy) {
    Int2IntMap firstSteps = firstByState(strategy.steps().stream().mapToInt(Step::state).toArray());
    return whole(
        IntArrayList.toList(IntStream.range(0, strategy.roots())),
        strategy.steps(),
        state -> opening.limitsSight() ? ~state : firstSteps.getOrDefault(state, ~state));
  }

  /** The opening's proposition holds on the traces and nowhere else. */
  Witness marking(List<Lasso> traces) {
    IntList roots = new IntArrayList();
    List<Step> steps = new ArrayList<>();
    for (Lasso trace : traces) {
      int root = steps.size();
      roots.add(root);
      for (int position = 0; position < trace.size(); position++) {
        int after = trace.after(position);
        int[] next =
            Arrays.stream(game.graph().successors(trace.get(position)))
                .map(state -> state == trace.get(after) ? root + after : -1)
                .toArray();
        steps.add(
            new Step(trace.get(position), Map.of(opening.chosen().get(0).name(), "true"), next));
      }
    }
    return whole(roots, steps, state -> ~state);
  }

  /** A negative node is the complement of a state, with the default values. */
  private Witness whole(IntList roots, List<Step> steps, IntUnaryOperator otherwise) {
    Witness.Nodes nodes =
        new Witness.Nodes() {
          @Override
          public int state(int node) {
            return node < 0 ? ~node : steps.get(node).state();
          }

          @Override
          public Map<String, String> choices(int node) {
            return node < 0 ? defaults(~node) : steps.get(node).choices();
          }

          @Override
          public int next(int node, int index) {
            int next = node < 0 ? -1 : steps.get(node).next()[index];
            return next >= 0
                ? next
                : otherwise.applyAsInt(game.graph().successor(state(node), index));
          }
        };
    return Witness.reachable(roots, nodes, game, budget);
  }

  private Map<String, String> defaults(int state) {
    Map<String, String> choices = new LinkedHashMap<>();
    opening
        .chosen()
        .forEach(
            variable ->
                choices.put(variable.name(), variable.values(game.moves().get(state)).get(0)));
    return choices;
  }

  private static Int2IntMap firstByState(int[] states) {
    Int2IntMap first = new Int2IntOpenHashMap();
    IntStream.range(0, states.length).forEach(node -> first.putIfAbsent(states[node], node));
    return first;
  }

  /** Always plays as at the first visit to a state. That need not win. */
  Witness forgetful(Witness witness) {
    Int2IntMap first = firstByState(witness.states());
    return witness.redirected(node -> first.get(witness.states()[node]), budget);
  }

  /** The least witness that gives every history the same values. */
  static Witness minimised(Witness witness, Budget budget) {
    Map<List<Object>, IntList> alike = new LinkedHashMap<>();
    for (int node = 0; node < witness.size(); node++) {
      alike
          .computeIfAbsent(
              List.of(witness.states()[node], witness.choices().get(node)),
              unused -> new IntArrayList())
          .add(node);
    }
    int[] leaders = Bisimulation.ofGraph(witness.graph(), List.copyOf(alike.values()));
    return witness.redirected(node -> leaders[node], budget);
  }
}
