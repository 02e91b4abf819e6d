package quince.check.internal.product;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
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
  private final Predicate<Core> isLeaf;
  private final Map<Core, BitSet> states = new LinkedHashMap<>();

  Demands(Core formula, BitSet asked, Graph graph) {
    this(formula, asked, graph, part -> isLabel(part) || part.isBlock());
  }

  private Demands(Core formula, BitSet asked, Graph graph, Predicate<Core> isLeaf) {
    this.graph = graph;
    this.isLeaf = isLeaf;
    ask(
        formula,
        Shortcut.DEMANDS.applies(asked.cardinality() < graph.size())
            ? asked
            : Bits.all(graph.size()));
  }

  /**
   * The largest sentences strictly inside this one, in whatever block, and where each can matter.
   */
  static Map<Core, BitSet> innerSentences(Core sentence, BitSet asked, Graph graph) {
    Predicate<Core> isInner = part -> part.canonical() != sentence.canonical() && isLabel(part);
    Map<Core, BitSet> inner = new Demands(sentence, asked, graph, isInner).states;
    inner.keySet().removeIf(isInner.negate());
    return inner;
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
    if (isLeaf.test(formula)) {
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
