package quince.check.internal.product;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.bounded.Frame;
import quince.check.internal.evidence.Witness;
import quince.logic.Semantics;
import quince.model.internal.Game;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Monitor;
import quince.translate.internal.ltl.LtlTranslator;

/** Decides sentences of the core logic on a game whose states are listed. */
public final class ListedEngine {
  private final Game game;
  private final SentenceSolver solver;
  private final LtlTranslator translator;
  private final Budget budget;
  private final Map<Atom, Labeller.Label> knowledge = new HashMap<>();

  public ListedEngine(Game game, LtlTranslator translator, Budget budget) {
    this(game, Engine.PRODUCT, Semantics.RECALL, translator, budget);
  }

  /** {@code memory} is as in {@link Semantics}. */
  public ListedEngine(
      Game game, Engine engine, int memory, LtlTranslator translator, Budget budget) {
    solver = new SentenceSolver(engine, memory);
    this.game = game;
    this.translator = translator;
    this.budget = budget;
  }

  /** Those of the given states in which the sentence holds, with an empty past. */
  public BitSet holds(Core sentence, BitSet starts) {
    Arena arena = withMonitors(List.of(sentence), new Arena(game, starts, this::truth));
    return arena.startsIn(labeller(arena).holds(sentence, arena.starts()));
  }

  public boolean holdsInitially(Core sentence) {
    return holds(sentence, game.initial()).equals(game.initial());
  }

  /** The automata of path formulas, on one arena whose plays start in these states. */
  public List<Goal> goals(List<Core> paths, BitSet starts) {
    Arena arena = withMonitors(paths, new Arena(game, starts, this::truth));
    Labeller labeller = labeller(arena);
    return paths.stream()
        .map(path -> new Goal(path, new Workspace(arena, labeller, translator, budget)))
        .toList();
  }

  /** The game as a frame on which every sentence without past operators can be asked anywhere. */
  public Frame frame() {
    Arena arena = new Arena(game, game.initial(), this::truth);
    return new Workspace(arena, labeller(arena), translator, budget).frame(Bits.all(game.size()));
  }

  /** A workspace on the game unfolded along a witness. */
  Workspace workspace(Core formula, Witness witness) {
    int[] states = witness.states();
    return workspace(
        formula,
        new Arena(
            witness.graph(),
            Arrays.stream(states).mapToObj(game.moves()::get).toList(),
            game,
            witness.initial(),
            Arena.pulledBack(this::truth, node -> states[node]),
            node -> states[node]));
  }

  /** A workspace on the game's product with the formulas' monitors. Plays start in these states. */
  Workspace workspace(List<Core> formulas, BitSet starts) {
    return on(withMonitors(formulas, new Arena(game, starts, this::truth)));
  }

  /** A workspace on the arena's product with the sentence's monitors. */
  Workspace workspace(Core sentence, Arena plain) {
    return on(withMonitors(List.of(sentence), plain));
  }

  private Workspace on(Arena arena) {
    return new Workspace(arena, labeller(arena), translator, budget);
  }

  private Labeller labeller(Arena arena) {
    return new Labeller(arena, solver, translator, budget);
  }

  private Arena withMonitors(List<Core> formulas, Arena plain) {
    Set<Monitor> monitors = new TreeSet<>(Comparator.comparingInt(Monitor::age));
    formulas.forEach(formula -> collectMonitors(formula, monitors, new HashSet<>()));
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

  /** Knowledge is decided only where a chain of look-alikes leads from the states asked. */
  BitSet truth(Atom atom, BitSet asked) {
    if (atom instanceof Atom.Label label) {
      return game.label(label.name());
    }
    Atom.Knowledge known = (Atom.Knowledge) atom;
    Labeller.Label inner =
        knowledge.computeIfAbsent(atom, unused -> new Labeller.Label(new BitSet(), new BitSet()));
    BitSet open = Bits.difference(KnowledgeOperators.relevant(known, asked, game), inner.decided());
    if (!open.isEmpty()) {
      inner
          .holding()
          .or(
              Bits.intersection(
                  open,
                  KnowledgeOperators.holds(known, holds(known.sentence(), open), game, budget)));
      inner.decided().or(open);
    }
    return inner.holding();
  }
}
