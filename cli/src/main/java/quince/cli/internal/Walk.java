package quince.cli.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import quince.base.internal.Names;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.model.internal.Outcome;
import quince.model.internal.Witness;
import quince.solver.internal.witness.Tables;

/** A play that a person extends step by step, against the choices of a witness. */
final class Walk {
  private final Game game;
  private final Witness witness;
  private final IntArrayList history = new IntArrayList();

  Walk(Game game, Witness witness) {
    this.game = game;
    this.witness = witness;
    if (witness.initial().cardinality() == 1) {
      history.add(witness.initial().nextSetBit(0));
    }
  }

  /** The nodes that can come next, each with one joint action that leads to it. */
  private Map<Integer, String> steps() {
    Map<Integer, String> steps = new LinkedHashMap<>();
    if (history.isEmpty()) {
      witness.initial().stream().forEach(node -> steps.put(node, ""));
    } else {
      Moves moves = game.moves().get(witness.states()[history.topInt()]);
      addSteps(moves.outcome(), moves, "", new HashSet<>(), steps);
    }
    return steps;
  }

  private void addSteps(
      Outcome outcome, Moves moves, String played, Set<Outcome> seen, Map<Integer, String> steps) {
    int node = history.topInt();
    Arrays.stream(outcome.successors())
        .forEach(index -> steps.putIfAbsent(witness.graph().successor(node, index), played));
    if (outcome.isLeaf() || !seen.add(outcome)) {
      return;
    }
    String agent = game.agents().get(outcome.agent());
    List<String> actions = moves.actions(outcome.agent());
    String chosen = witness.choices().get(node).get(agent);
    for (int index = 0; index < actions.size(); index++) {
      if (chosen == null || !actions.contains(chosen) || chosen.equals(actions.get(index))) {
        addSteps(
            outcome.byAction().get(index),
            moves,
            played + "  " + agent + "=" + actions.get(index),
            seen,
            steps);
      }
    }
  }

  String view() {
    List<String> lines = new ArrayList<>(List.of("start in"));
    if (!history.isEmpty()) {
      int node = history.topInt();
      int state = witness.states()[node];
      String labels =
          game.propositions().stream()
              .filter(name -> game.label(name).get(state))
              .collect(Collectors.joining(", "));
      lines.set(
          0,
          "step "
              + (history.size() - 1)
              + ": "
              + game.stateNames().apply(state)
              + (labels.isEmpty() ? "" : " {" + labels + "}"));
      if (!witness.choices().get(node).isEmpty()) {
        lines.add("the witness chooses " + Tables.choices(witness.choices().get(node)));
      }
    }
    int heading = lines.size();
    steps()
        .forEach(
            (node, played) ->
                lines.add(
                    (lines.size() - heading + 1)
                        + ") "
                        + game.stateNames().apply(witness.states()[node])
                        + played));
    return lines.stream().map(Names::oneLine).collect(Collectors.joining("\n"));
  }

  /** Whether the line was a command that can be carried out. */
  boolean obey(String line) {
    if (line.matches("b|back") && !history.isEmpty()) {
      history.popInt();
      return true;
    }
    List<Integer> nodes = List.copyOf(steps().keySet());
    int number = line.matches("[0-9]{1,9}") ? Integer.parseInt(line) : 0;
    return number >= 1 && number <= nodes.size() && history.add((int) nodes.get(number - 1));
  }
}
