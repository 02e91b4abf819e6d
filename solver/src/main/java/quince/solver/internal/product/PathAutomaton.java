package quince.solver.internal.product;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.automata.internal.word.WordAutomaton;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Bdds;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Core;
import quince.translate.internal.ltl.Ltl;
import quince.translate.internal.ltl.LtlFactory;

/**
 * The word automaton of a path formula, ready to run on an arena. Its letter is the class of the
 * state, the quantified propositions, and one claim for each open state formula inside it.
 */
final class PathAutomaton {
  /** What kind of automaton is wanted. */
  enum Branching {
    NONDETERMINISTIC,
    DETERMINISTIC
  }

  private final Workspace workspace;
  private final LtlFactory factory;
  private final Set<Core> leaves = new LinkedHashSet<>();
  private final Map<Core, Ltl> converted = new HashMap<>();
  private final Int2ObjectMap<Core> claims = new Int2ObjectLinkedOpenHashMap<>();
  private final StateClasses classes;
  private final WordAutomaton automaton;
  private final Long2ObjectOpenHashMap<List<Edge>> edges = new Long2ObjectOpenHashMap<>();

  /** Builds the automaton for {@code path}, on behalf of the formula {@code owner}. */
  PathAutomaton(Core path, Branching branching, Demands demands, Core owner, Workspace workspace) {
    this.workspace = workspace;
    factory = new LtlFactory(workspace.bdds);
    collectLeaves(path, new HashSet<>());
    Map<Core, BitSet> sentences = new LinkedHashMap<>();
    for (Core leaf : leaves) {
      if (leaf.isSentence()) {
        sentences.put(
            leaf.canonical(), workspace.labeller.holds(leaf.canonical(), demands.of(leaf)));
      }
    }
    workspace.workOn(owner);
    workspace.budget.enter(WordAutomaton.BUILDING);
    classes = new StateClasses(workspace.arena.size(), sentences.values(), workspace.bdds);
    sentences.forEach(
        (leaf, states) -> converted.put(leaf, factory.letter(classes.encode(states))));
    Ltl formula = convert(path);
    automaton =
        branching == Branching.DETERMINISTIC
            ? workspace.translator.deterministic(formula, factory)
            : workspace.translator.nondeterministic(formula, factory);
  }

  private void collectLeaves(Core formula, Set<Core> seen) {
    if (formula.isSentence() || !(formula.isJunction() || formula.isTemporal())) {
      leaves.add(formula);
    } else if (seen.add(formula)) {
      formula.operands().forEach(operand -> collectLeaves(operand, seen));
    }
  }

  private Ltl convert(Core formula) {
    Core key = formula.canonical();
    Ltl result = converted.get(key);
    if (result == null) {
      result =
          switch (key.connective()) {
            case AND -> factory.and(key.operands().stream().map(this::convert).toList());
            case OR -> factory.or(key.operands().stream().map(this::convert).toList());
            case NEXT -> factory.next(convert(key.first()));
            case UNTIL -> factory.until(convert(key.first()), convert(key.last()));
            case RELEASE -> factory.release(convert(key.first()), convert(key.last()));
            case LITERAL ->
                literal(workspace.bits((Atom.Variable) key.atom())[0], !key.isNegated());
            case SOME_PATH, ALL_PATHS, EXISTS, FORALL -> claim(key);
          };
      converted.put(key, result);
    }
    return key == formula ? result : result.not();
  }

  private Ltl claim(Core formula) {
    int variable = workspace.bdds.newVariable();
    claims.put(variable, formula);
    return literal(variable, true);
  }

  private Ltl literal(int variable, boolean value) {
    return factory.letter(workspace.bdds.literal(variable, value));
  }

  /** The open state formulas, by the variable that claims them true. */
  Int2ObjectMap<Core> claims() {
    return claims;
  }

  /** Whether the path formula can gain from this one being true, so that the claim needs proof. */
  boolean reliesOn(Core stateFormula) {
    return leaves.contains(stateFormula);
  }

  /** The edges that can be taken in the arena's state, with what is left of their labels. */
  List<Edge> edges(int from, int state) {
    long key = (long) from << 32 | classes.of(state);
    List<Edge> result = edges.get(key);
    if (result == null) {
      int code = classes.code(classes.of(state));
      result = new ArrayList<>(1);
      for (Edge edge : automaton.edges(from)) {
        int label = workspace.bdds.restrict(edge.label(), code);
        if (label != Bdds.FALSE) {
          result.add(new Edge(label, edge.target(), edge.priority()));
        }
      }
      edges.put(key, result);
    }
    return result;
  }
}
