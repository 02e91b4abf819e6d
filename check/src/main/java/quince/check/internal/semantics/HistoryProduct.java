package quince.check.internal.semantics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quince.base.Warning;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.TupleNumbering;
import quince.check.internal.product.Arena;
import quince.check.internal.product.Goal;
import quince.check.internal.product.ListedEngine;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.Mover;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;
import quince.translate.internal.semantics.Memoryful;
import quince.translate.internal.semantics.Oracle.Refinement;

/** Multiplies a goal's automaton into a game, for {@link Memoryful} ATL*. */
record HistoryProduct(
    Game game, LtlTranslator translator, Budget budget, Consumer<Warning> warnings) {
  private static final Budget.Stage STAGE =
      new Budget.Stage("adding the history to the model", "states", "states_with_past");

  /** The copies of the game: before the present, at it, and after it. */
  private static final int PHASES = 3;

  Refinement refine(List<String> coalition, Term path, String label) {
    Game phased = phased();
    Term whole = Term.named(Operator.CAN, coalition, path);
    Setting<Game> setting = Setting.of(phased);
    // For its errors and warnings.
    Translation.of(whole, Dialect.QUINCE, setting, budget, warnings);
    List<Core> paths = Translation.paths(List.of(path), setting, budget, warning -> {});
    Goal goal = new ListedEngine(phased, translator, budget).goals(paths, phased.initial()).get(0);
    Goal.Region won =
        goal.winning(Mover.each(true, coalition.stream().mapToInt(game.agents()::indexOf)), false);
    return budget.during(STAGE, () -> addHistory(goal, won, label));
  }

  private Refinement addHistory(Goal goal, Goal.Region won, String label) {
    // A state is the history as past and as present, and the automaton's memory before its end.
    TupleNumbering states = new TupleNumbering();
    Arena arena = goal.arena();
    int[] starts = Bits.toArray(arena.starts());
    IntStream.range(0, starts.length / 2)
        .forEach(i -> states.number(starts[i], starts[starts.length / 2 + i], 0));
    Graph.Builder graph = new Graph.Builder();
    for (int state = 0; state < states.size(); state++) {
      int past = states.get(state, 0);
      int degree = arena.graph().degree(past) / 2;
      int memory = goal.read(states.get(state, 2), past).target();
      for (int index = 0; index < degree; index++) {
        int present = arena.graph().successor(past, degree + index);
        graph.addEdge(states.number(arena.graph().successor(past, index), present, memory));
      }
      graph.endVertex();
      budget.reached(states.size());
    }
    int[] before = new int[states.size()];
    Arrays.setAll(before, state -> arena.origin().applyAsInt(states.get(state, 0)));
    BitSet winning =
        Bits.where(states.size(), state -> won.has(states.get(state, 2), states.get(state, 1)));
    Game refined = game.refined(graph.build(), Bits.all(starts.length / 2), before);
    return new Refinement(refined.withLabel(label, winning), before);
  }

  /** A state of the past has its successors twice: as past, and then as present. */
  private Game phased() {
    int size = game.size();
    Graph.Builder graph = new Graph.Builder();
    for (int state = 0; state < PHASES * size; state++) {
      for (int phase : state < size ? new int[] {0, 1} : new int[] {2}) {
        Arrays.stream(game.graph().successors(state % size))
            .forEach(next -> graph.addEdge(phase * size + next));
      }
      graph.endVertex();
    }
    BitSet initial = Bits.where(2 * size, state -> game.initial().get(state % size));
    int[] origins = IntStream.range(0, PHASES * size).map(state -> state % size).toArray();
    return game.refined(graph.build(), initial, origins)
        .withLabel(Memoryful.PRESENT, Bits.where(2 * size, state -> state >= size));
  }
}
