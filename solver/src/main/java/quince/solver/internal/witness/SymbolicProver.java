package quince.solver.internal.witness;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.automata.internal.word.WordAutomaton;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Mover;
import quince.model.internal.Witness;
import quince.model.internal.json.WitnessReader;
import quince.model.internal.symbolic.SymbolicGame;
import quince.model.internal.symbolic.SymbolicSteps;
import quince.solver.internal.game.GameBuilder;
import quince.solver.internal.game.ParityGame;
import quince.solver.internal.symbolic.Objective;
import quince.solver.internal.symbolic.Objective.Ring;
import quince.solver.internal.symbolic.SymbolicEngine;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Opening;
import quince.translate.internal.core.Setting;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * Evidence for one goal on a game in BDDs. It lists only the states that its plays reach before the
 * goal is settled, and is checked by a game on its own nodes, without the fixpoints that made it.
 */
public final class SymbolicProver implements Prover {
  private static final Budget.Stage STAGE =
      new Budget.Stage("building the witness", "nodes", "witness_nodes");

  private final Opening opening;
  private final SymbolicGame game;
  private final SymbolicSteps steps;
  private final Bdds bdds;
  private final List<Mover> movers;
  private final boolean eveResolves;
  private final Objective objective;
  private final int starts;

  /** The first block's strategies, which are the first movers. */
  private final List<Variable> chosen;

  private final Map<Integer, Integer> goodMoves = new HashMap<>();

  private SymbolicProver(Opening opening, Setting<SymbolicGame> setting, LtlTranslator translator) {
    this.opening = opening;
    game = setting.game();
    steps = game.steps();
    bdds = game.bdds();
    Core sentence = opening.sentence();
    movers = sentence.movers();
    chosen = sentence.block();
    eveResolves = sentence.afterBlocks().connective() == Connective.SOME_PATH;
    objective =
        new SymbolicEngine(setting, translator)
            .objective(sentence.afterBlocks().first(), opening.isPath());
    starts =
        setting.possible() == null
            ? game.initial()
            : bdds.and(game.initial(), game.label(setting.possible()));
  }

  /** Nothing if the evidence needs listed states. */
  public static Optional<Prover> of(
      Opening opening, Setting<SymbolicGame> setting, LtlTranslator translator) {
    Core sentence = opening.sentence();
    boolean fits =
        opening.isPath()
            ? sentence.connective() == Connective.SOME_PATH
            : sentence.block().stream().allMatch(Variable::isStrategy);
    return fits
            && setting.game().isTotal()
            && sentence.hasOneGoal()
            && SymbolicEngine.decides(sentence)
        ? Optional.of(new SymbolicProver(opening, setting, translator))
        : Optional.empty();
  }

  @Override
  public boolean affirms() {
    return opening.affirms();
  }

  @Override
  public Proof prove() {
    List<List<Ring>> rings = objective.strategy(movers, eveResolves);
    bdds.budget().enter(STAGE);
    int won = rings.get(0).stream().mapToInt(Ring::states).reduce(Bdds.FALSE, bdds::or);
    IntList roots = steps.list(bdds.and(starts, won), affirms() ? Integer.MAX_VALUE : 1);
    Numbering<Integer> states = new Numbering<>();
    Evidence evidence =
        opening.isPath()
            ? new Evidence.Traces(
                roots.intStream().mapToObj(root -> trace(root, rings, states)).toList())
            : choices(roots, rings, states);
    IntList listed = new IntArrayList(states.values());
    Proof proof = new Proof(evidence, steps.fragment(listed));
    Optional<String> flaw = flaw(proof, listed);
    if (flaw.isPresent()) {
      throw new IllegalStateException("the witness fails its check: " + flaw.get());
    }
    return proof;
  }

  private Ring ring(List<List<Ring>> rings, int memory, int state) {
    return memory == WordAutomaton.ACCEPT
        ? new Ring(state, memory, game.states())
        : rings.get(memory).stream()
            .filter(ring -> bdds.and(state, ring.states()) != Bdds.FALSE)
            .findFirst()
            .orElseThrow();
  }

  /** It goes back to a state that it has seen whenever it may, so as to close soon. */
  private Lasso trace(int root, List<List<Ring>> rings, Numbering<Integer> states) {
    TupleNumbering positions = new TupleNumbering();
    Int2IntMap seen = new Int2IntOpenHashMap();
    return Lasso.follow(
        positions.number(root, 0),
        position -> {
          int state = positions.get(position, 0);
          Ring ring = ring(rings, positions.get(position, 1), state);
          seen.merge(positions.get(position, 1), state, bdds::or);
          int next = bdds.and(steps.successors(state, List.of()), ring.into());
          int again = bdds.and(next, seen.get(ring.target()));
          bdds.budget().reached(positions.size());
          return positions.number(
              steps.list(again == Bdds.FALSE ? next : again, 1).getInt(0), ring.target());
        },
        position -> states.number(positions.get(position, 0)));
  }

  private Evidence choices(IntList roots, List<List<Ring>> rings, Numbering<Integer> states) {
    TupleNumbering nodes = new TupleNumbering();
    roots.forEach(root -> nodes.number(root, 0));
    List<Map<String, String>> choices = new ArrayList<>();
    Graph.Builder graph = new Graph.Builder();
    for (int node = 0; node < nodes.size(); node++) {
      int state = nodes.get(node, 0);
      Ring ring = ring(rings, nodes.get(node, 1), state);
      choices.add(pick(state, ring.into()));
      if (ring.target() != WordAutomaton.ACCEPT) {
        int next =
            bdds.and(ring.into(), steps.withoutActions(successors(state, choices.get(node))));
        steps
            .list(
                eveResolves && movers.stream().allMatch(Mover::some)
                    ? steps.list(next, 1).getInt(0)
                    : next,
                Integer.MAX_VALUE)
            .forEach(successor -> graph.addEdge(nodes.number(successor, ring.target())));
      }
      graph.endVertex();
      bdds.budget().reached(nodes.size());
    }
    Witness witness =
        new Witness(
            IntStream.range(0, nodes.size())
                .map(node -> states.number(nodes.get(node, 0)))
                .toArray(),
            choices,
            graph.build(),
            Bits.all(roots.size()),
            node -> "n" + node);
    return new Evidence.Choices(
        Shapes.minimised(witness, bdds.budget()), Set.of(), opening.players(game.agents()), true);
  }

  /** Actions for the first block after which Eve can force the next state into the set. */
  private Map<String, String> pick(int state, int into) {
    int good =
        bdds.and(
            state,
            goodMoves.computeIfAbsent(
                into,
                unused ->
                    movers.subList(0, chosen.size()).stream()
                        .mapToInt(game::options)
                        .reduce(
                            game.round(movers, chosen.size(), eveResolves).applyAsInt(into),
                            bdds::and)));
    Map<String, String> choices = new LinkedHashMap<>();
    for (int i = 0; i < chosen.size(); i++) {
      for (String action : steps.actions(movers.get(i), state)) {
        int rest = bdds.and(good, game.option(movers.get(i), action));
        if (rest != Bdds.FALSE) {
          choices.put(chosen.get(i).name(), action);
          good = rest;
          break;
        }
      }
    }
    return choices;
  }

  /** The successors under these choices, with the actions of all movers. */
  private int successors(int state, Map<String, String> choices) {
    int moves = state;
    for (int i = 0; i < movers.size(); i++) {
      String action = i < chosen.size() ? choices.get(chosen.get(i).name()) : null;
      moves =
          bdds.and(
              moves,
              action == null ? game.options(movers.get(i)) : game.option(movers.get(i), action));
    }
    return steps.successors(moves, Mover.playersOf(movers));
  }

  @Override
  public Optional<String> flaw(Source file) {
    IntList states = steps.named(WitnessReader.stateNames(file));
    Game fragment = steps.fragment(states);
    return flaw(new Proof(WitnessReader.readPartial(file, fragment), fragment), states);
  }

  private Optional<String> flaw(Proof proof, IntList states) {
    Witness witness = proof.evidence().graph();
    if (witness.size() > 0 && proof.evidence() instanceof Evidence.Traces != opening.isPath()) {
      throw Flaws.wrongShape(opening);
    }
    IntUnaryOperator stateAt = node -> states.getInt(witness.states()[node]);
    IntStream.range(0, witness.size())
        .forEach(
            node ->
                Flaws.requireLegal(
                    witness,
                    node,
                    chosen,
                    variable ->
                        steps.actions(
                            movers.get(chosen.indexOf(variable)), stateAt.applyAsInt(node))));
    int[] roots =
        witness.initial().stream()
            .filter(root -> bdds.implies(stateAt.applyAsInt(root), starts))
            .toArray();
    int missed = Arrays.stream(roots).map(stateAt).reduce(starts, bdds::without);
    if (affirms() ? missed != Bdds.FALSE : roots.length == 0) {
      return Optional.of(affirms() ? Flaws.leavesOut(steps.name(missed)) : Flaws.NO_START);
    }
    return new Replay(witness, stateAt).flaw(roots, proof.game());
  }

  /**
   * The rest of the formula as a game on the witness's nodes. Eve loses where a play leaves them.
   */
  private final class Replay {
    private final Witness witness;
    private final IntUnaryOperator stateAt;
    private final GameBuilder builder = new GameBuilder(bdds.budget());
    private final TupleNumbering positions = new TupleNumbering();
    private final IntArrayList vertices = new IntArrayList();
    private final Int2IntMap nodesByVertex = new Int2IntOpenHashMap();
    private final Int2IntMap firstMoves = new Int2IntOpenHashMap();
    private final Int2IntMap strays = new Int2IntOpenHashMap();

    Replay(Witness witness, IntUnaryOperator stateAt) {
      this.witness = witness;
      this.stateAt = stateAt;
    }

    Optional<String> flaw(int[] roots, Game fragment) {
      int[] entries = Arrays.stream(roots).map(root -> enter(root, 0, 0)).toArray();
      for (int position = 0; position < positions.size(); position++) {
        int node = positions.get(position, 0);
        for (Edge edge : objective.edges().get(positions.get(position, 1))) {
          if (bdds.and(edge.label(), stateAt.applyAsInt(node)) != Bdds.FALSE) {
            connect(
                vertices.getInt(position),
                edge.target() == WordAutomaton.ACCEPT
                    ? GameBuilder.EVE_WON
                    : turn(
                        node,
                        edge,
                        successors(stateAt.applyAsInt(node), witness.choices().get(node)),
                        chosen.size()));
          }
        }
      }
      ParityGame.Solution solution = builder.solve();
      return Arrays.stream(entries)
          .filter(entry -> !solution.eveWins()[entry])
          .mapToObj(entry -> describe(entry, solution, fragment))
          .findFirst();
    }

    private String describe(int entry, ParityGame.Solution solution, Game fragment) {
      IntList left = new IntArrayList();
      IntUnaryOperator next =
          vertex -> {
            int at = vertex;
            do {
              if (strays.containsKey(at)) {
                left.add(strays.get(at));
              }
              at =
                  solution.strategy()[at] >= 0
                      ? solution.strategy()[at]
                      : firstMoves.getOrDefault(at, GameBuilder.ADAM_WON);
            } while (at != GameBuilder.ADAM_WON && !nodesByVertex.containsKey(at));
            return at == GameBuilder.ADAM_WON ? -1 : at;
          };
      String flaw =
          Flaws.failsAlong(Lasso.follow(entry, next, nodesByVertex), witness, opening, fragment);
      return left.isEmpty()
          ? flaw
          : flaw
              + "\n  which can go on to a state that has no node there: "
              + steps.name(left.getInt(0));
    }

    private void connect(int from, int to) {
      builder.addEdge(from, to);
      firstMoves.putIfAbsent(from, to);
    }

    private int enter(int node, int memory, int priority) {
      int position = positions.number(node, memory, priority);
      if (position == vertices.size()) {
        vertices.add(builder.addEve(priority));
        nodesByVertex.put(vertices.topInt(), node);
      }
      return vertices.getInt(position);
    }

    /** {@code onward} has the successors, with the actions of the movers that are yet to pick. */
    private int turn(int node, Edge edge, int onward, int mover) {
      boolean last =
          movers.subList(mover, movers.size()).stream()
              .allMatch(later -> later.some() == eveResolves);
      boolean eve = last ? eveResolves : movers.get(mover).some();
      int vertex = eve ? builder.addEve(GameBuilder.NEUTRAL) : builder.addAdam(GameBuilder.NEUTRAL);
      if (!last) {
        steps
            .actions(movers.get(mover), stateAt.applyAsInt(node))
            .forEach(
                action ->
                    connect(
                        vertex,
                        turn(
                            node,
                            edge,
                            bdds.and(onward, steps.playing(movers.get(mover), action)),
                            mover + 1)));
        return vertex;
      }
      int reached = steps.withoutActions(onward);
      int[] listed =
          Arrays.stream(witness.graph().successors(node))
              .filter(next -> bdds.implies(stateAt.applyAsInt(next), reached))
              .toArray();
      int unlisted = Arrays.stream(listed).map(stateAt).reduce(reached, bdds::without);
      if (!eve && unlisted != Bdds.FALSE) {
        strays.put(vertex, unlisted);
        connect(vertex, GameBuilder.ADAM_WON);
      } else {
        Arrays.stream(listed)
            .forEach(next -> connect(vertex, enter(next, edge.target(), edge.priority())));
      }
      return vertex;
    }
  }
}
