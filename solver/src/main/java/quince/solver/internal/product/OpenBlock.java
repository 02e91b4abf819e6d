package quince.solver.internal.product;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import quince.automata.internal.alternating.AlternatingAutomaton;
import quince.automata.internal.alternating.Choice;
import quince.automata.internal.alternating.Move;
import quince.automata.internal.alternating.Preorder;
import quince.automata.internal.alternating.Projection;
import quince.automata.internal.alternating.Transition;
import quince.automata.internal.alternating.Transitions;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Moves;
import quince.model.internal.Witness;
import quince.solver.internal.Engine;
import quince.translate.internal.core.Atom;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Opening;
import quince.translate.internal.ltl.LtlTranslator;

/** A formula's first block with its values in the open: finds good ones, and checks given ones. */
public final class OpenBlock {
  /**
   * A node of a winning strategy.
   *
   * @param next for each successor a node, or -1 where the values no longer matter
   */
  public record Step(int state, Map<String, String> choices, int[] next) {}

  /** The first {@code roots} steps are at initial states. */
  public record Strategy(int roots, List<Step> steps) {}

  private final Opening opening;
  private final Game game;
  private final ExplicitEngine engine;
  private final Budget budget;

  /** {@code memory} is that of the sentences inside; the block itself has recall. */
  public OpenBlock(
      Opening opening, Game game, int memory, LtlTranslator translator, Budget budget) {
    this.opening = opening;
    this.game = game;
    this.budget = budget;
    engine = new ExplicitEngine(game, Engine.PRODUCT, memory, translator, budget);
  }

  /** Eve's strategy from each of these states that she wins, or from just the first such. */
  public Strategy search(BitSet starts, boolean fromAll) {
    Workspace workspace = engine.workspace(opening.block(), new Arena(game, starts, engine::truth));
    Arena arena = workspace.arena;
    IntUnaryOperator directions =
        opening.limitsSight() ? arena.directions(opening.chosen().get(0)) : place -> place;
    AlternatingAutomaton automaton =
        Projection.removeAlternation(
            new Blocks(workspace).body(opening.block(), arena.starts()),
            directions,
            AlternatingAutomaton.BUILDING,
            workspace.bdds);
    AcceptanceGames games = AcceptanceGames.pickedByEve(automaton, workspace.bdds);
    TupleNumbering nodes = new TupleNumbering();
    arena.starts().stream()
        .filter(start -> games.accepts(automaton.roots()[start]))
        .limit(fromAll ? Long.MAX_VALUE : 1)
        .forEach(start -> nodes.number(automaton.roots()[start], start));
    int roots = nodes.size();
    List<Step> steps = new ArrayList<>();
    for (int number = 0; number < nodes.size(); number++) {
      int place = nodes.get(number, 1);
      Choice choice = games.winningChoice(nodes.get(number, 0));
      Int2IntMap byDirection = new Int2IntOpenHashMap();
      Arrays.stream(choice.moves())
          .mapToInt(Move::target)
          .forEach(
              target -> byDirection.put(directions.applyAsInt(automaton.places()[target]), target));
      int[] next =
          Arrays.stream(arena.graph().successors(place))
              .map(
                  successor ->
                      byDirection.containsKey(directions.applyAsInt(successor))
                          ? nodes.number(
                              byDirection.get(directions.applyAsInt(successor)), successor)
                          : -1)
              .toArray();
      steps.add(
          new Step(
              arena.origin().applyAsInt(place),
              decode(choice.guard(), arena.moves().get(place), workspace),
              next));
      budget.tick();
    }
    return new Strategy(roots, steps);
  }

  /** For each state of an arena, the vertex of the graph that it unfolds. */
  private static int[] origins(Arena arena, Graph base, BitSet starts) {
    int[] origins = new int[arena.size()];
    Arrays.fill(origins, -1);
    IntArrayList found = IntArrayList.wrap(Bits.toArray(arena.starts()));
    int[] before = Bits.toArray(starts);
    for (int i = 0; i < found.size(); i++) {
      origins[found.getInt(i)] = before[i];
    }
    for (int i = 0; i < found.size(); i++) {
      int state = found.getInt(i);
      for (int index = 0; index < arena.graph().degree(state); index++) {
        int next = arena.graph().successor(state, index);
        if (origins[next] < 0) {
          origins[next] = base.successor(origins[state], index);
          found.add(next);
        }
      }
    }
    return origins;
  }

  /** The first values that satisfy the guard. */
  private Map<String, String> decode(int guard, Moves moves, Workspace workspace) {
    Map<String, String> choices = new LinkedHashMap<>();
    int rest = guard;
    for (Variable variable : opening.chosen()) {
      List<String> values = variable.values(moves);
      int value = 0;
      while (workspace.bdds.and(rest, workspace.hasValue(variable, value, values.size()))
          == Bdds.FALSE) {
        value++;
      }
      rest = workspace.bdds.and(rest, workspace.hasValue(variable, value, values.size()));
      choices.put(variable.name(), values.get(value));
    }
    return choices;
  }

  /**
   * A play, in the witness's nodes, along which its values fail; none if they are good. The values
   * are fixed in the body's automaton, so nothing is searched for but the opponent's answer.
   */
  public Optional<Lasso> flaw(Witness witness) {
    int[] states = witness.states();
    BiFunction<Atom, BitSet, BitSet> truth = Arena.pulledBack(engine::truth, node -> states[node]);
    List<Moves> moves = Arrays.stream(states).mapToObj(game.moves()::get).toList();
    Workspace workspace =
        engine.workspace(
            opening.block(),
            new Arena(
                witness.graph(), moves, game, witness.initial(), truth, node -> states[node]));
    Arena arena = workspace.arena;
    int[] origins = origins(arena, witness.graph(), witness.initial());
    AlternatingAutomaton automaton =
        fixed(workspace, place -> witness.choices().get(origins[place]));
    AcceptanceGames games = AcceptanceGames.pickedByEve(automaton, workspace.bdds);
    return arena.starts().stream()
        .map(start -> automaton.roots()[start])
        .filter(root -> !games.accepts(root))
        .mapToObj(
            root ->
                Lasso.follow(root, games::refutation, node -> origins[automaton.places()[node]]))
        .findFirst();
  }

  private AlternatingAutomaton fixed(
      Workspace workspace, IntFunction<Map<String, String>> choices) {
    Bdds bdds = workspace.bdds;
    AlternatingAutomaton body =
        BodyAutomaton.of(
            opening.block(), workspace.arena.starts(), new Blocks(workspace), workspace);
    Transitions algebra = new Transitions(bdds);
    List<Transition> transitions = new ArrayList<>();
    for (int node = 0; node < body.size(); node++) {
      int cube =
          encode(
              choices.apply(body.places()[node]),
              workspace.arena.moves().get(body.places()[node]),
              workspace);
      transitions.add(
          algebra.anyOf(
              body.transition(node).choices().stream()
                  .map(choice -> choice.withGuard(bdds.restrict(choice.guard(), cube)))
                  .collect(Collectors.toCollection(ArrayList::new))));
    }
    AlternatingAutomaton fixed =
        new AlternatingAutomaton(body.places(), transitions, body.roots(), Preorder.IDENTITY);
    int[] past =
        opening.block().block().stream()
            .filter(variable -> !opening.chosen().contains(variable))
            .flatMapToInt(variable -> Arrays.stream(workspace.bits(variable)))
            .toArray();
    return past.length == 0 ? fixed : Projection.hide(fixed, past, bdds);
  }

  private int encode(Map<String, String> choices, Moves moves, Workspace workspace) {
    int cube = Bdds.TRUE;
    for (Variable variable : opening.chosen()) {
      List<String> values = variable.values(moves);
      int value = values.indexOf(choices.getOrDefault(variable.name(), values.get(0)));
      cube =
          workspace.bdds.and(
              cube,
              workspace.bdds.code(
                  Arrays.copyOf(workspace.bits(variable), Bits.width(values.size())), value));
    }
    return cube;
  }
}
