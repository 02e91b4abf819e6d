package quince.check.internal.product;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/** Decides sentences on one arena, innermost first, and only at the states where they are asked. */
final class Labeller {
  /** The states at which a sentence has been decided, and those of them where it holds. */
  record Label(BitSet decided, BitSet holding) {
    Label() {
      this(new BitSet(), new BitSet());
    }

    /** Decides it at those of these states where that is yet to be done. */
    BitSet extend(BitSet asked, UnaryOperator<BitSet> decide) {
      BitSet open = Bits.difference(asked, decided);
      if (!open.isEmpty()) {
        holding.or(decide.apply(open));
        decided.or(open);
      }
      return holding;
    }
  }

  private static final Budget.Stage STAGE =
      new Budget.Stage("labelling the model's states", "", "");

  final Arena arena;
  final ListedEngine engine;
  private final Budget budget;
  private final Map<Core, Label> labels = new HashMap<>();

  Labeller(Arena arena, ListedEngine engine) {
    this.arena = arena;
    this.engine = engine;
    budget = engine.budget;
  }

  /** Those of the asked states in which the sentence holds. */
  BitSet holds(Core sentence, BitSet asked) {
    return budget.during(STAGE, () -> label(sentence, asked));
  }

  private BitSet label(Core sentence, BitSet asked) {
    budget.tick();
    if (isUniversal(sentence)) {
      return Bits.difference(asked, label(sentence.not(), asked));
    }
    Label label = labels.computeIfAbsent(sentence, unused -> new Label());
    return Bits.intersection(label.extend(asked, open -> decide(sentence, open)), asked);
  }

  private static boolean isUniversal(Core sentence) {
    return switch (sentence.connective()) {
      case LITERAL -> sentence.isNegated();
      case AND, ALL_PATHS, FORALL, ALL_BUT_FEWER -> true;
      case OR, SOME_PATH, EXISTS, AT_LEAST, NEXT, UNTIL, RELEASE -> false;
    };
  }

  private BitSet decide(Core sentence, BitSet asked) {
    if (sentence.connective() == Connective.LITERAL) {
      return Bits.intersection(asked, arena.truth().apply(sentence.atom(), asked));
    }
    if (sentence.connective() == Connective.OR) {
      BitSet holding = new BitSet();
      for (Core operand : sentence.operands()) {
        holding.or(label(operand, Bits.difference(asked, holding)));
      }
      return holding;
    }
    decideInside(sentence, asked);
    return budget.about(
        sentence::describe, () -> engine.solver.holds(sentence, asked, new Workspace(this)));
  }

  /** Done before the sentence gets its workspace, or a deep nest would hold one for each level. */
  private void decideInside(Core sentence, BitSet asked) {
    Map<Core, BitSet> inner = Demands.innerSentences(sentence, asked, arena.graph());
    if (engine.solver.engine() == Engine.EU) {
      // Its automata read the inner sentences wherever they run.
      BitSet reachable = arena.graph().reachable(asked);
      inner.replaceAll((part, states) -> reachable);
    }
    inner.forEach(this::label);
  }
}
