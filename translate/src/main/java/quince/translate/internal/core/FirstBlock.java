package quince.translate.internal.core;

import java.util.List;
import quince.translate.internal.core.Atom.Variable;

/**
 * One step in the search for the values of a formula's first block.
 *
 * @param earlier the names whose values are known by now
 * @param chosen the names to find values for; with recall, they all see the same
 * @param block an existential block of both, and perhaps of variables that serve past operators
 */
public record FirstBlock(List<Variable> earlier, List<Variable> chosen, Core block) {

  /** Whether the chosen variables do not see everything. */
  public boolean limitsSight() {
    return !chosen.isEmpty() && chosen.get(0).sight() != null;
  }
}
