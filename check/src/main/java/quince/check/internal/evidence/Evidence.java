package quince.check.internal.evidence;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.base.internal.Graph;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.FirstBlock;

/** What a witness file holds. */
public sealed interface Evidence {
  /** Its nodes, or for traces their positions, which have no choices and one successor each. */
  Witness graph();

  /**
   * Strategies and labellings.
   *
   * @param propositions the names of the labellings
   * @param players for some agents, the strategy that they are known to play
   * @param partial whether nodes leave out the successors that do not matter
   */
  record Choices(
      Witness witness, Set<String> propositions, Map<String, String> players, boolean partial)
      implements Evidence {
    public Choices(Witness witness, Set<String> propositions) {
      this(witness, propositions, Map.of(), false);
    }

    public Choices with(Witness other) {
      return new Choices(other, propositions, players, partial);
    }

    @Override
    public Witness graph() {
      return witness;
    }
  }

  /** Infinite plays, each from an initial state. */
  record Traces(List<Lasso> plays) implements Evidence {
    @Override
    public Witness graph() {
      IntArrayList states = new IntArrayList();
      BitSet roots = new BitSet();
      Graph.Builder graph = new Graph.Builder();
      for (Lasso play : plays) {
        int root = states.size();
        roots.set(root);
        for (int position = 0; position < play.size(); position++) {
          states.add(play.get(position));
          graph.addEdge(root + play.after(position));
          graph.endVertex();
        }
      }
      return new Witness(
          states.toIntArray(), Collections.nCopies(states.size(), Map.of()), graph.build(), roots);
    }
  }

  /** The evidence that a witness for all the block's names is. */
  static Choices of(FirstBlock firstBlock, Witness witness, List<String> agents, boolean partial) {
    List<Variable> all =
        Stream.concat(firstBlock.earlier().stream(), firstBlock.chosen().stream()).toList();
    Map<String, String> players = new LinkedHashMap<>();
    for (int agent = 0; agent < agents.size(); agent++) {
      int player = agent;
      List<Variable> own = all.stream().filter(name -> name.agents().contains(player)).toList();
      if (own.size() == 1) {
        players.put(agents.get(agent), own.get(0).name());
      }
    }
    Stream<Variable> labellings = all.stream().filter(variable -> !variable.isStrategy());
    Set<String> propositions = labellings.map(Variable::name).collect(Collectors.toSet());
    return new Choices(witness, propositions, players, partial);
  }
}
