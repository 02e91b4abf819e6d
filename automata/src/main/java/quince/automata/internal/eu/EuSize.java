package quince.automata.internal.eu;

import java.util.List;
import quince.automata.internal.parity.Move;

/**
 * The five-part size of Laroussinie and Markey, "Arbitrary-arity Tree Automata and QCTL".
 *
 * @param formula the most pairs and binary connectives that a transition has on one letter
 * @param existential the largest E, with multiplicities
 * @param universal the most alternatives in a U
 */
public record EuSize(int states, int formula, int existential, int universal, int priorities) {
  /** A transition that tells more letters apart is measured whole, which can only overstate it. */
  private static final int MOST_LETTERS = 4096;

  public static EuSize of(EuAutomaton automaton) {
    Constraints constraints = new Constraints(automaton.bdds());
    int pairs = 1;
    for (int node = 0; node < automaton.nodeCount(); node++) {
      Constraint whole = automaton.transition(node);
      for (Constraint onLetter : constraints.byLetter(whole, MOST_LETTERS).orElse(List.of(whole))) {
        pairs = Math.max(pairs, onLetter.pairs().size());
      }
    }
    List<Long> states = automaton.states().values();
    return new EuSize(
        states.size(),
        2 * pairs - 1,
        automaton.pairs().mapToInt(Pair::width).max().orElse(0),
        automaton.pairs().mapToInt(pair -> pair.rest().choices().size()).max().orElse(0),
        (int) states.stream().map(Move::priority).distinct().count());
  }
}
