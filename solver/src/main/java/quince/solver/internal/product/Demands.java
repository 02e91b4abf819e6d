package quince.solver.internal.product;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.translate.internal.core.Core;

/**
 * At which states each part of a formula can matter, if the formula is asked at given states. It
 * does not look into sentences and blocks, which are decided on their own.
 */
final class Demands {
  private final Graph graph;
  private final Map<Core, BitSet> states = new HashMap<>();

  Demands(Core formula, BitSet asked, Graph graph) {
    this.graph = graph;
    ask(formula, asked);
  }

  /** The same for a formula and its negation. */
  BitSet of(Core part) {
    return states.getOrDefault(part.canonical(), new BitSet());
  }

  private void ask(Core formula, BitSet asked) {
    if (Bits.isSubset(asked, of(formula))) {
      return;
    }
    states.merge(formula.canonical(), asked, Bits::union);
    if (formula.isSentence() || formula.isBlock()) {
      return;
    }
    BitSet below =
        switch (formula.connective()) {
          case NEXT, AT_LEAST, ALL_BUT_FEWER -> graph.image(asked);
          case UNTIL, RELEASE ->
              asked.cardinality() == graph.size() ? asked : graph.reachable(asked);
          case LITERAL, AND, OR, SOME_PATH, ALL_PATHS, EXISTS, FORALL -> asked;
        };
    formula.operands().forEach(operand -> ask(operand, below));
  }
}
