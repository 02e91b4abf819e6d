package quince.sat.internal.question;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import quince.automata.internal.alternating.Bisimulation;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.model.internal.Game;

/** Makes a model smaller by merging states, as long as it stays a model and the tries are few. */
final class Shrinker {
  private static final Budget.Stage STAGE = new Budget.Stage("shrinking the model", "states", "");
  private static final long STEPS = 6_000_000;

  private Game best;

  private Shrinker(Game game) {
    best = game;
  }

  static Game shrink(Game game, Predicate<Game> isModel, Budget budget) {
    Shrinker shrinker = new Shrinker(budget.during(STAGE, () -> bisimilarMerged(game, budget)));
    budget.within(STEPS, () -> budget.during(STAGE, () -> shrinker.mergePairs(isModel, budget)));
    return shrinker.best;
  }

  private static Game bisimilarMerged(Game game, Budget budget) {
    List<List<String>> labels = game.labelsByState();
    List<int[]> views = game.observers().stream().map(game.observations().views()).toList();
    Collection<BitSet> implausible = game.observations().implausible().values();
    Map<List<Object>, IntList> alike = new LinkedHashMap<>();
    for (int state : game.graph().vertices()) {
      List<Integer> seen = views.stream().map(view -> view[state]).toList();
      List<Boolean> doubted = implausible.stream().map(states -> states.get(state)).toList();
      List<Object> key = List.of(labels.get(state), game.moves().get(state), seen, doubted);
      alike.computeIfAbsent(key, unused -> new IntArrayList()).add(state);
    }
    int[] leaders = Bisimulation.ofGraph(game.graph(), List.copyOf(alike.values()));
    return game.merged(
        state -> Shortcut.MERGED_MODEL.applies(leaders[state] != state) ? leaders[state] : state,
        budget);
  }

  /** Later states go first, into earlier ones; and those with equal labels before any others. */
  private boolean mergePairs(Predicate<Game> isModel, Budget budget) {
    for (boolean sameLabels : new boolean[] {true, false}) {
      for (int from = best.size() - 1; from > 0; from = Math.min(from, best.size()) - 1) {
        mergeIntoEarlier(from, sameLabels, isModel, budget);
      }
    }
    return true;
  }

  private void mergeIntoEarlier(
      int from, boolean sameLabels, Predicate<Game> isModel, Budget budget) {
    List<List<String>> labels = best.labelsByState();
    for (int into : IntStream.range(0, from).toArray()) {
      if (labels.get(into).equals(labels.get(from)) == sameLabels) {
        Game smaller = best.merged(state -> state == from ? into : state, budget);
        if (isModel.test(smaller)) {
          best = smaller;
          return;
        }
      }
    }
  }
}
