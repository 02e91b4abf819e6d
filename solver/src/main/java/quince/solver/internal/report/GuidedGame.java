package quince.solver.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Witness;
import quince.model.internal.Game;
import quince.model.internal.Outcome;

/** A game, and evidence that steers its plays. Without evidence, each state is one node. */
public final class GuidedGame {
  /**
   * A way on from a node.
   *
   * @param played one joint action that leads there, without the agents who make no difference
   * @param allowed whether the evidence's strategies allow it
   */
  public record Step(int node, List<String> played, boolean allowed) {}

  private final Game game;
  private final Witness witness;
  private final Map<String, String> players;
  private final Budget budget;

  /**
   * An agent plays the strategy that is known to be its own, or else the one that bears its name.
   */
  public GuidedGame(Game game, @Nullable Evidence evidence, Budget budget) {
    this.game = game;
    this.budget = budget;
    witness =
        evidence == null
            ? Witness.memoryless(game, Collections.nCopies(game.size(), Map.of()))
            : evidence.graph();
    players = evidence instanceof Evidence.Choices choices ? choices.players() : Map.of();
  }

  public Game game() {
    return game;
  }

  public Witness witness() {
    return witness;
  }

  public int state(int node) {
    return witness.states()[node];
  }

  public String stateName(int node) {
    return game.stateNames().apply(state(node));
  }

  /** The propositions that hold in the state, without those that Quince adds to an ISPL program. */
  public List<String> labels(int state) {
    budget.tick();
    return game.propositions().stream()
        .filter(
            name ->
                game.label(name).get(state)
                    && !name.endsWith(".GreenStates")
                    && !name.startsWith("(fair"))
        .toList();
  }

  /** The allowed steps, and then the others. */
  public List<Step> steps(int node) {
    Map<Integer, Step> steps = new LinkedHashMap<>();
    Map<Integer, Integer> byState = new HashMap<>();
    Arrays.stream(witness.graph().successors(node))
        .forEach(next -> byState.putIfAbsent(state(next), next));
    for (boolean allowed : new boolean[] {true, false}) {
      ways(state(node), allowed ? witness.choices().get(node) : Map.of())
          .forEach(
              (successor, ways) -> {
                if (byState.containsKey(successor)) {
                  steps.putIfAbsent(
                      successor, new Step(byState.get(successor), ways.get(0), allowed));
                }
              });
    }
    return List.copyOf(steps.values());
  }

  /** For each successor that the choices allow, some of the joint actions that lead to it. */
  Map<Integer, List<List<String>>> ways(int state, Map<String, String> choices) {
    Map<Integer, List<List<String>>> ways = new LinkedHashMap<>();
    addWays(state, game.moves().get(state).outcome(), choices, List.of(), new HashSet<>(), ways);
    return ways;
  }

  private void addWays(
      int state,
      Outcome outcome,
      Map<String, String> choices,
      List<String> played,
      Set<Outcome> seen,
      Map<Integer, List<List<String>>> ways) {
    budget.tick();
    for (int index : outcome.successors()) {
      budget.tick();
      ways.computeIfAbsent(game.graph().successor(state, index), unused -> new ArrayList<>())
          .add(played);
    }
    if (outcome.isLeaf() || !seen.add(outcome)) {
      return;
    }
    String agent = game.agents().get(outcome.agent());
    List<String> actions = game.moves().get(state).actions(outcome.agent());
    String chosen = choices.get(players.getOrDefault(agent, agent));
    for (int index = 0; index < actions.size(); index++) {
      if (chosen == null || !actions.contains(chosen) || chosen.equals(actions.get(index))) {
        addWays(
            state,
            outcome.byAction().get(index),
            choices,
            Stream.concat(played.stream(), Stream.of(agent + "=" + actions.get(index))).toList(),
            seen,
            ways);
      }
    }
  }

  /**
   * Up to so many nodes, nearest first: those that allowed steps reach and, if wanted, then the
   * others.
   */
  Numbering<Integer> nearest(int most, boolean deviations) {
    Numbering<Integer> nodes = new Numbering<>();
    witness.initial().stream().limit(Math.max(1, most / 4)).forEach(nodes::number);
    for (boolean all : deviations ? new boolean[] {false, true} : new boolean[] {false}) {
      for (int i = 0; i < nodes.size() && nodes.size() < most; i++) {
        steps(nodes.get(i)).stream()
            .filter(step -> (all || step.allowed()) && nodes.size() < most)
            .forEach(step -> nodes.number(step.node()));
      }
    }
    witness.initial().stream().filter(root -> nodes.size() < most).forEach(nodes::number);
    return nodes;
  }
}
