package quince.check.internal.product;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.logic.internal.Operator;
import quince.model.internal.Game;
import quince.model.internal.Sight;
import quince.translate.internal.core.Atom;

/** Knowledge and belief without memory, as operations on sets of states. */
final class KnowledgeOperators {
  private KnowledgeOperators() {}

  /** Where the operator holds of a formula that holds in {@code truth}. */
  static BitSet holds(Atom.Knowledge knowledge, BitSet truth, Game game, Budget budget) {
    List<int[]> views = knowledge.observers().stream().map(game.observations().views()).toList();
    budget.check();
    int size = game.size();
    BitSet doubts = Bits.difference(Bits.all(size), truth);
    if (knowledge.operator() == Operator.BELIEVES) {
      String believer = knowledge.observers().get(0);
      doubts.andNot(game.observations().implausible().getOrDefault(believer, new BitSet()));
    }
    boolean pooled = knowledge.operator() == Operator.DISTRIBUTED_KNOWLEDGE;
    if (pooled || (knowledge.operator() == Operator.COMMON_KNOWLEDGE && !views.isEmpty())) {
      views = List.<int[]>of(game.view(new Sight(knowledge.observers(), pooled)));
    }
    BitSet known = Bits.all(size);
    for (int[] view : views) {
      IntSet doubtful = new IntOpenHashSet();
      doubts.stream().forEach(state -> doubtful.add(view[state]));
      known.andNot(Bits.where(size, state -> doubtful.contains(view[state])));
    }
    return known;
  }

  /** The states whose truth can matter to the knowledge in those asked. */
  static BitSet relevant(Atom.Knowledge knowledge, BitSet asked, Game game) {
    boolean pooled = knowledge.operator() == Operator.DISTRIBUTED_KNOWLEDGE;
    int[] view = game.view(new Sight(knowledge.observers(), pooled));
    BitSet classes = Bits.of(asked.stream().map(state -> view[state]).toArray());
    BitSet relevant = Bits.where(view.length, state -> classes.get(view[state]));
    return Shortcut.LOOK_ALIKES_ONLY.applies(relevant.cardinality() < view.length)
        ? relevant
        : Bits.all(view.length);
  }
}
