package quince.check.internal.product;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Monitor;

/** Multiplies a monitor into an arena. It is deterministic, so the unwinding stays as it is. */
final class MonitorProduct {
  private static final Budget.Stage STAGE =
      new Budget.Stage("adding the past to the model", "states", "states_with_past");

  private final Monitor monitor;
  private final Labeller labeller;
  private final BitSet everywhere;
  private final Map<Core, BitSet> leaves = new HashMap<>();

  private MonitorProduct(Monitor monitor, Labeller labeller) {
    this.monitor = monitor;
    this.labeller = labeller;
    everywhere = Bits.all(labeller.arena.size());
  }

  static Arena of(Monitor monitor, Labeller labeller, Budget budget) {
    MonitorProduct product = new MonitorProduct(monitor, labeller);
    monitor.updates().forEach(product::decideLeaves);
    return budget.during(STAGE, () -> product.multiplied(labeller.arena, budget));
  }

  private Arena multiplied(Arena arena, Budget budget) {
    Numbering<BitSet> memories = new Numbering<>();
    TupleNumbering states = new TupleNumbering();
    for (int start : Bits.toArray(arena.starts())) {
      states.number(start, memories.number(new BitSet()));
    }
    BitSet starts = Bits.all(states.size());
    Graph.Builder graph = new Graph.Builder();
    List<Moves> moves = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      int origin = states.get(state, 0);
      BitSet memory = memories.get(states.get(state, 1));
      List<Core> updates = monitor.updates();
      int next =
          memories.number(Bits.where(updates.size(), i -> holds(updates.get(i), origin, memory)));
      for (int i = 0; i < arena.graph().degree(origin); i++) {
        graph.addEdge(states.number(arena.graph().successor(origin, i), next));
      }
      graph.endVertex();
      moves.add(arena.moves().get(origin));
      budget.reached(states.size());
    }
    BiFunction<Atom, BitSet, BitSet> before =
        Arena.pulledBack(arena.truth(), state -> states.get(state, 0));
    BiFunction<Atom, BitSet, BitSet> truth =
        (atom, asked) ->
            atom instanceof Atom.MonitorBit bit && bit.monitor() == monitor
                ? Bits.where(states.size(), s -> memories.get(states.get(s, 1)).get(bit.index()))
                : before.apply(atom, asked);
    IntUnaryOperator origin = state -> arena.origin().applyAsInt(states.get(state, 0));
    return new Arena(graph.build(), moves, arena.game(), starts, truth, origin);
  }

  private void decideLeaves(Core formula) {
    if (formula.isJunction()) {
      formula.operands().forEach(this::decideLeaves);
    } else if (ownBit(formula) < 0) {
      leaves.computeIfAbsent(formula, leaf -> labeller.holds(leaf, everywhere));
    }
  }

  private int ownBit(Core formula) {
    return formula.connective() == Connective.LITERAL
            && formula.atom() instanceof Atom.MonitorBit bit
            && bit.monitor() == monitor
        ? bit.index()
        : -1;
  }

  private boolean holds(Core formula, int state, BitSet memory) {
    if (!formula.isJunction()) {
      BitSet leaf = leaves.get(formula);
      return leaf == null ? memory.get(ownBit(formula)) != formula.isNegated() : leaf.get(state);
    }
    boolean all = formula.connective() == Connective.AND;
    for (Core operand : formula.operands()) {
      if (holds(operand, state, memory) != all) {
        return !all;
      }
    }
    return all;
  }
}
