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
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.bounded.Frame;
import quince.check.internal.evidence.Witness;
import quince.logic.Semantics;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Monitor;
import quince.translate.internal.ltl.LtlTranslator;

/** Decides sentences of the core logic on a game whose states are listed. */
public final class ListedEngine {
  public final Game game;
  public final Budget budget;
  final SentenceSolver solver;
  final LtlTranslator translator;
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
    Labeller labeller = labeller(List.of(sentence), plain(starts));
    return labeller.arena.startsIn(labeller.holds(sentence, labeller.arena.starts()));
  }

  public boolean holdsInitially(Core sentence) {
    return holds(sentence, game.initial()).equals(game.initial());
  }

  /** As in {@link Semantics}. */
  public int memory() {
    return solver.memory();
  }

  /** The automata of path formulas, on one arena whose plays start in these states. */
  public List<Goal> goals(List<Core> paths, BitSet starts) {
    Labeller labeller = labeller(paths, plain(starts));
    return paths.stream().map(path -> new Goal(path, new Workspace(labeller))).toList();
  }

  /** The game as a frame on which every sentence without past operators can be asked anywhere. */
  public Frame frame() {
    return workspace(List.of(), game.initial()).frame(Bits.all(game.size()));
  }

  /** A workspace on the game unfolded along a witness. */
  Workspace workspace(Core formula, Witness witness) {
    IntUnaryOperator state = node -> witness.states()[node];
    List<Moves> moves = Arrays.stream(witness.states()).mapToObj(game.moves()::get).toList();
    BiFunction<Atom, BitSet, BitSet> truth = Arena.pulledBack(this::truth, state);
    Arena unfolded = new Arena(witness.graph(), moves, game, witness.initial(), truth, state);
    return new Workspace(labeller(List.of(formula), unfolded));
  }

  /** A workspace on the game's product with the formulas' monitors. Plays start in these states. */
  Workspace workspace(List<Core> formulas, BitSet starts) {
    return new Workspace(labeller(formulas, plain(starts)));
  }

  private Arena plain(BitSet starts) {
    return new Arena(game.graph(), game.moves(), game, starts, this::truth, state -> state);
  }

  /** One for the arena's product with the formulas' monitors. */
  private Labeller labeller(List<Core> formulas, Arena plain) {
    Set<Monitor> monitors = new TreeSet<>(Comparator.comparingInt(Monitor::age));
    formulas.forEach(formula -> collectMonitors(formula, monitors, new HashSet<>()));
    Labeller labeller = new Labeller(plain, this);
    for (Monitor monitor : monitors) {
      labeller = new Labeller(MonitorProduct.of(monitor, labeller, budget), this);
    }
    return labeller;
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
  private BitSet truth(Atom atom, BitSet asked) {
    if (atom instanceof Atom.Label given) {
      return game.label(given.name());
    }
    Atom.Knowledge known = (Atom.Knowledge) atom;
    UnaryOperator<BitSet> decide =
        open ->
            Bits.intersection(
                open, KnowledgeOperators.holds(known, holds(known.sentence(), open), game, budget));
    Labeller.Label label = knowledge.computeIfAbsent(atom, unused -> new Labeller.Label());
    return label.extend(KnowledgeOperators.relevant(known, asked, game), decide);
  }
}
