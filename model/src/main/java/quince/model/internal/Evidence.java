package quince.model.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.internal.Graph;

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
          states.toIntArray(),
          Collections.nCopies(states.size(), Map.of()),
          graph.build(),
          roots,
          node -> "n" + node);
    }
  }
}
