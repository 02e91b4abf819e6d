package quince.translate.internal.core;

import java.util.List;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom.Variable;

/**
 * The choice that a formula starts with, as an existential block that is kept whole. A path is
 * chosen as the nodes that carry one extra proposition.
 *
 * @param affirms whether a good choice makes the formula true, in every initial state; if not, one
 *     in some initial state makes it false
 * @param chosen the variables of the block that the user wrote; the others serve past operators
 */
public record Opening(boolean affirms, boolean isPath, List<Variable> chosen, Core block) {
  /** The values that a variable may have under these rules; the first is the default. */
  public static List<String> values(Variable variable, Moves moves) {
    return variable.isStrategy()
        ? moves.commonActions(variable.agents())
        : List.of("false", "true");
  }
}
