package quince.sat.internal.strategic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import quince.model.internal.Mover;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/**
 * Who picks each agent's action in one round of a sentence with one goal.
 *
 * @param existential for each strategy in order, whether it is
 * @param strategies for each agent, the one that it plays
 */
record Prefix(List<Boolean> existential, List<Integer> strategies) {
  /** An agent that is left to E or A gets a last strategy of its own. */
  static Prefix of(Core sentence, int agents) {
    List<Boolean> existential = new ArrayList<>();
    List<Integer> strategies = new ArrayList<>(Collections.nCopies(agents, -1));
    for (Mover mover : sentence.movers()) {
      if (!mover.players().isEmpty()) {
        mover.players().forEach(agent -> strategies.set(agent, existential.size()));
        existential.add(mover.some());
      }
    }
    for (int agent = 0; agent < agents; agent++) {
      if (strategies.get(agent) < 0) {
        strategies.set(agent, existential.size());
        existential.add(sentence.afterBlocks().connective() == Connective.SOME_PATH);
      }
    }
    return new Prefix(existential, strategies);
  }

  boolean isUniversal() {
    return !existential.contains(true);
  }
}
