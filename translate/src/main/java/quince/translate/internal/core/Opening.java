package quince.translate.internal.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.model.internal.Evidence;
import quince.model.internal.Witness;
import quince.translate.internal.core.Atom.Variable;

/**
 * One step in the search for the values of a formula's first block.
 *
 * @param earlier the names whose values are known by now
 * @param chosen the names to find values for; with recall, they all see the same
 * @param block an existential block of both, and perhaps of variables that serve past operators
 */
public record Opening(List<Variable> earlier, List<Variable> chosen, Core block) {

  /** Whether the chosen variables do not see everything. */
  public boolean limitsSight() {
    return !chosen.isEmpty() && chosen.get(0).sight() != null;
  }

  /** The evidence that a witness for all these names is. */
  public Evidence.Choices evidence(Witness witness, List<String> agents, boolean partial) {
    List<Variable> all = Stream.concat(earlier.stream(), chosen.stream()).toList();
    Map<String, String> players = new LinkedHashMap<>();
    for (int agent = 0; agent < agents.size(); agent++) {
      int player = agent;
      List<Variable> own = all.stream().filter(name -> name.agents().contains(player)).toList();
      if (own.size() == 1) {
        players.put(agents.get(agent), own.get(0).name());
      }
    }
    Set<String> propositions =
        all.stream()
            .filter(variable -> !variable.isStrategy())
            .map(Variable::name)
            .collect(Collectors.toSet());
    return new Evidence.Choices(witness, propositions, players, partial);
  }
}
