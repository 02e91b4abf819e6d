package quince.solver.internal.variants;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import quince.logic.internal.Term;
import quince.model.internal.Mover;
import quince.model.internal.Moves;

/**
 * A sentence of SL[BG], taken apart.
 *
 * @param prefix the strategies in order
 * @param matrix a Boolean formula over the goals' names and propositions
 */
record BooleanGoals(List<Mover> prefix, List<Aim> goals, Term matrix) {
  /**
   * A goal: for each agent the place of its strategy in the prefix, and what the play must satisfy.
   */
  record Aim(String name, List<Integer> strategies, Term path) {}

  /** The actions that the strategy picks from. */
  List<String> actions(int strategy, Moves moves) {
    return moves.commonActions(prefix.get(strategy).sharers());
  }

  /** The index of the successor on the goal's play, given what each strategy picks. */
  int successor(Aim goal, Moves moves, IntUnaryOperator picks) {
    int[] joint = new int[goal.strategies().size()];
    Arrays.setAll(
        joint,
        agent -> {
          int strategy = goal.strategies().get(agent);
          return moves
              .commonActionIndices(prefix.get(strategy).sharers(), agent)[
              picks.applyAsInt(strategy)];
        });
    return moves.successors(joint)[0];
  }

  /**
   * Whether no strategy of the other kind comes before one that is existential, or else universal.
   */
  boolean startsWithAll(boolean existential) {
    return prefix.stream()
        .dropWhile(mover -> mover.some() == existential)
        .noneMatch(mover -> mover.some() == existential);
  }
}
