package quince.translate.internal.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import quince.translate.internal.core.Atom.Variable;

/**
 * The choice that a formula starts with, as an existential block that is kept whole. A path is
 * chosen as the nodes that carry one extra proposition.
 *
 * @param affirms whether a good choice makes the formula true, in every initial state; if not, one
 *     in some initial state makes it false
 * @param chosen the variables of the block that the user wrote; the others serve past operators
 * @param sentence the block or, for a path, the sentence without the extra proposition
 */
public record Opening(
    boolean affirms, boolean isPath, List<Variable> chosen, Core block, Core sentence) {

  /** The agents for which just one strategy is chosen, with its name. */
  public Map<String, String> players(List<String> agents) {
    Map<String, String> players = new LinkedHashMap<>();
    for (int agent = 0; agent < agents.size(); agent++) {
      int player = agent;
      List<String> names =
          chosen.stream()
              .filter(variable -> variable.agents().contains(player))
              .map(Variable::name)
              .toList();
      if (names.size() == 1) {
        players.put(agents.get(agent), names.get(0));
      }
    }
    return players;
  }

  /** Whether the chosen variables do not see everything. */
  public boolean limitsSight() {
    return !chosen.isEmpty() && chosen.get(0).sight() != null;
  }
}
