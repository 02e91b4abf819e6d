package quince.solver.internal.witness;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Witness;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Opening;

/** What can be wrong with a witness, in words. */
final class Flaws {
  static final String NO_START = "it starts in no initial state that counts";

  private Flaws() {}

  static String leavesOut(String initialState) {
    return "it leaves out the initial state " + Names.quote(initialState);
  }

  static String failsAlong(Lasso play, Witness witness, Opening opening, Game game) {
    return opening.isPath()
        ? "the trace from "
            + Names.quote(game.stateNames().apply(witness.states()[play.get(0)]))
            + (opening.affirms() ? " does not satisfy" : " does not break")
            + " the path formula"
        : "its choices fail along this play\n"
            + Tables.play(play, node -> Tables.row(witness, node, game));
  }

  static InputException wrongShape(Opening opening) {
    return InputException.malformed(
        "this formula's witness must have " + (opening.isPath() ? "traces" : "nodes"));
  }

  /** A name with just one value may be left out. */
  static void requireLegal(
      Witness witness, int node, List<Variable> chosen, Function<Variable, List<String>> possible) {
    Map<String, String> choices = witness.choices().get(node);
    Function<String, InputException> error =
        cause ->
            InputException.malformed(
                "node " + Names.quote(witness.names().apply(node)) + " of the witness: " + cause);
    List<String> names = chosen.stream().map(Variable::name).toList();
    for (String name : choices.keySet()) {
      if (!names.contains(name)) {
        throw error.apply("the formula's first block does not choose " + Names.quote(name));
      }
    }
    for (Variable variable : chosen) {
      List<String> values = possible.apply(variable);
      String value = choices.get(variable.name());
      if (value == null ? values.size() > 1 : !values.contains(value)) {
        throw error.apply(
            Names.quote(variable.name())
                + (value == null ? " has no value" : " cannot be " + Names.quote(value))
                + "; there it can be "
                + values.stream().map(Names::quote).collect(Collectors.joining(", ")));
      }
    }
  }

  /** Two nodes that look-alike histories from one root reach, and that choose differently. */
  static Optional<String> seesTooMuch(
      Witness witness, List<Variable> chosen, Game game, Budget budget) {
    int[] view = game.view(requireNonNull(chosen.get(0).sight()));
    IntFunction<List<String>> values =
        node ->
            chosen.stream()
                .map(
                    variable ->
                        witness
                            .choices()
                            .get(node)
                            .getOrDefault(
                                variable.name(),
                                variable.values(game.moves().get(witness.states()[node])).get(0)))
                .toList();
    TupleNumbering pairs = new TupleNumbering();
    witness.initial().stream().forEach(root -> pairs.number(root, root));
    for (int pair = 0; pair < pairs.size(); pair++) {
      budget.tick();
      int[] nodes = pairs.get(pair);
      if (!values.apply(nodes[0]).equals(values.apply(nodes[1]))) {
        return Optional.of(
            "histories that look alike reach the nodes "
                + Names.quote(witness.names().apply(nodes[0]))
                + " and "
                + Names.quote(witness.names().apply(nodes[1]))
                + ", which choose differently");
      }
      for (int first : witness.graph().successors(nodes[0])) {
        Arrays.stream(witness.graph().successors(nodes[1]))
            .filter(second -> view[witness.states()[first]] == view[witness.states()[second]])
            .forEach(second -> pairs.number(Math.min(first, second), Math.max(first, second)));
      }
    }
    return Optional.empty();
  }
}
