package quince.solver.internal.product;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.model.internal.Game;
import quince.solver.internal.Engine;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Monitor;
import quince.translate.internal.ltl.LtlTranslator;

/** Decides sentences of the core logic on a game whose states are listed. */
public final class ExplicitEngine {
  private final Game game;
  private final Procedure procedure;
  private final LtlTranslator translator;
  private final Budget budget;
  private final Map<Atom, BitSet> knowledge = new HashMap<>();

  public ExplicitEngine(Game game, Engine engine, LtlTranslator translator, Budget budget) {
    procedure = engine == Engine.EU ? Procedure.EU : Procedure.PRODUCT;
    this.game = game;
    this.translator = translator;
    this.budget = budget;
  }

  /** Those of the given states in which the sentence holds, with an empty past. */
  public BitSet holds(Core sentence, BitSet starts) {
    Arena arena = withMonitors(sentence, new Arena(game, starts, this::truth));
    BitSet holding = labeller(arena).holds(sentence, arena.starts());
    int[] before = Bits.toArray(starts);
    int[] after = Bits.toArray(arena.starts());
    BitSet result = new BitSet();
    for (int i = 0; i < before.length; i++) {
      if (holding.get(after[i])) {
        result.set(before[i]);
      }
    }
    return result;
  }

  /** A workspace on the arena's product with the sentence's monitors. */
  Workspace workspace(Core sentence, Arena plain) {
    Arena arena = withMonitors(sentence, plain);
    return new Workspace(arena, labeller(arena), translator, budget);
  }

  private Labeller labeller(Arena arena) {
    return new Labeller(arena, procedure, translator, budget);
  }

  private Arena withMonitors(Core sentence, Arena plain) {
    Set<Monitor> monitors = new TreeSet<>(Comparator.comparingInt(Monitor::age));
    collectMonitors(sentence, monitors, new HashSet<>());
    Arena arena = plain;
    for (Monitor monitor : monitors) {
      arena = MonitorProduct.of(arena, monitor, labeller(arena), budget);
    }
    return arena;
  }

  private static void collectMonitors(Core formula, Set<Monitor> monitors, Set<Core> seen) {
    if (!seen.add(formula.canonical())) {
      return;
    }
    formula.operands().forEach(operand -> collectMonitors(operand, monitors, seen));
    if (formula.connective() == Connective.LITERAL
        && formula.atom() instanceof Atom.MonitorBit bit
        && monitors.add(bit.monitor())) {
      bit.monitor().updates().forEach(update -> collectMonitors(update, monitors, seen));
    }
  }

  BitSet truth(Atom atom) {
    if (atom instanceof Atom.Label label) {
      return game.label(label.name());
    }
    BitSet states = knowledge.get(atom);
    if (states == null) {
      Atom.Knowledge known = (Atom.Knowledge) atom;
      states =
          Epistemics.holds(known, holds(known.sentence(), Bits.all(game.size())), game, budget);
      knowledge.put(atom, states);
    }
    return states;
  }
}
