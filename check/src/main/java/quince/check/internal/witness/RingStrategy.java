package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import quince.automata.internal.word.WordAutomaton;
import quince.base.internal.Bdds;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Proof;
import quince.check.internal.symbolic.Objective.Ring;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Claim;

/** Reads Eve's strategy off the rings of a symbolic objective. */
final class RingStrategy {
  private RingStrategy() {}

  /** Evidence must cover all the starts if the claim affirms, and else one. */
  static Answer answer(
      Claim claim, List<List<Ring>> rings, int starts, Bdds bdds, Supplier<Proof> proof) {
    int won = won(rings, starts, bdds);
    boolean found = claim.affirms() ? won == starts : won != Bdds.FALSE;
    return Answer.of(claim, found ? Optional.of(proof) : Optional.empty());
  }

  /** Those of the starts that she wins. */
  static int won(List<List<Ring>> rings, int starts, Bdds bdds) {
    return bdds.and(
        starts, rings.get(0).stream().mapToInt(Ring::states).reduce(Bdds.FALSE, bdds::or));
  }

  /** All the starts that she wins, or one in the first ring that has any. */
  static IntList roots(List<List<Ring>> rings, int starts, boolean all, SymbolicGame game) {
    Bdds bdds = game.bdds();
    if (all) {
      return game.steps().list(won(rings, starts, bdds), Integer.MAX_VALUE);
    }
    IntStream byRing = rings.get(0).stream().mapToInt(ring -> bdds.and(starts, ring.states()));
    int first = byRing.filter(states -> states != Bdds.FALSE).findFirst().orElse(Bdds.FALSE);
    return game.steps().list(first, 1);
  }

  /** What she does in a state that she wins with this memory. */
  static Ring at(List<List<Ring>> rings, int memory, int state, SymbolicGame game) {
    return memory == WordAutomaton.ACCEPT
        ? new Ring(state, memory, game.states())
        : rings.get(memory).stream()
            .filter(ring -> game.bdds().and(state, ring.states()) != Bdds.FALSE)
            .findFirst()
            .orElseThrow();
  }
}
