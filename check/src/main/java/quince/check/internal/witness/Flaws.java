package quince.check.internal.witness;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Witness;
import quince.model.internal.Game;
import quince.translate.internal.core.Atom.Variable;

/** What can be wrong with a witness, in words. */
final class Flaws {
  static final Budget.Stage CHECKING = new Budget.Stage("checking the witness", "", "");

  private Flaws() {}

  /** Quince's own evidence must have none. */
  static void requireNone(Optional<String> flaw) {
    if (flaw.isPresent()) {
      throw new IllegalStateException("the witness fails its check: " + flaw.get());
    }
  }

  static String failsAlong(Lasso play, Witness witness, Game game) {
    return "its choices fail along this play\n"
        + EvidenceTables.play(play, node -> EvidenceTables.row(witness, node, game));
  }

  static String quoted(Witness witness, int node) {
    return Names.quote(witness.names().apply(node));
  }

  /** A file with neither nodes nor traces counts as either. */
  static List<Lasso> traces(Evidence evidence) {
    if (evidence instanceof Evidence.Traces traces) {
      return traces.plays();
    }
    if (evidence.graph().size() > 0) {
      throw InputException.malformed("this formula's witness must have traces");
    }
    return List.of();
  }

  static Witness nodes(Evidence evidence) {
    if (evidence instanceof Evidence.Traces) {
      throw InputException.malformed("this formula's witness must have nodes");
    }
    return evidence.graph();
  }

  /** A name with just one value may be left out. */
  static void requireLegal(
      Witness witness, int node, List<Variable> chosen, Function<Variable, List<String>> possible) {
    Map<String, String> choices = witness.choices().get(node);
    String where = "node " + quoted(witness, node) + " of the witness: ";
    Function<String, InputException> error = cause -> InputException.malformed(where + cause);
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
}
