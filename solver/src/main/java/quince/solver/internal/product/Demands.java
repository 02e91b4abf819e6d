package quince.solver.internal.product;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.base.internal.Shortcut;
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
    ask(
        formula,
        Shortcut.DEMANDS.applies(asked.cardinality() < graph.size())
            ? asked
            : Bits.all(graph.size()));
  }

  /** The same for a formula and its negation. */
  BitSet of(Core part) {
    return states.getOrDefault(part.canonical(), new BitSet());
  }

  /** Whether the formula is decided first, on its own. */
  static boolean isLabel(Core formula) {
    return formula.isSentence()
        && (formula.operands().isEmpty() || Shortcut.SENTENCES_AS_LABELS.applies(true));
  }

  private void ask(Core formula, BitSet asked) {
    if (Bits.isSubset(asked, of(formula))) {
      return;
    }
    states.merge(formula.canonical(), asked, Bits::union);
    if (isLabel(formula) || formula.isBlock()) {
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
