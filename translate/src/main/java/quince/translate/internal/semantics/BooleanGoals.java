package quince.translate.internal.semantics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import quince.logic.internal.Term;
import quince.model.internal.Mover;
import quince.model.internal.Moves;
import quince.model.internal.Outcome;

/**
 * A sentence of SL[BG], taken apart.
 *
 * @param prefix the strategies in order
 * @param matrix a Boolean formula over the goals' names and propositions
 */
public record BooleanGoals(List<Mover> prefix, List<Aim> goals, Term matrix) {
  /** In a goal, stands for the strategy of an agent that is left to E or A. */
  static final int UNBOUND = -1;

  /**
   * A goal.
   *
   * @param strategies for each agent, the place of its strategy in the prefix
   * @param some whether some play that they allow must satisfy the path formula, or else all
   */
  public record Aim(String name, List<Integer> strategies, boolean some, Term path) {}

  /** Whether each goal has one play. */
  boolean bindsAllAgents() {
    return goals.stream().noneMatch(goal -> goal.strategies().contains(UNBOUND));
  }

  /** Goals that share their one play are one goal. */
  boolean hasOneGoal() {
    return goals.size() < 2
        || (bindsAllAgents() && goals.stream().map(Aim::strategies).distinct().count() < 2);
  }

  /** The actions that the strategy picks from. */
  public List<String> actions(int strategy, Moves moves) {
    return moves.commonActions(prefix.get(strategy).sharers());
  }

  /** The indices of the successors on the goal's plays, given what each strategy picks. */
  public IntStream successors(Aim goal, Moves moves, IntUnaryOperator picks) {
    return successors(goal, moves, moves.outcome(), picks).distinct();
  }

  private IntStream successors(Aim goal, Moves moves, Outcome outcome, IntUnaryOperator picks) {
    if (outcome.isLeaf()) {
      return Arrays.stream(outcome.successors());
    }
    int strategy = goal.strategies().get(outcome.agent());
    if (strategy == UNBOUND) {
      return outcome.byAction().stream()
          .distinct()
          .flatMapToInt(rest -> successors(goal, moves, rest, picks));
    }
    int[] actions = moves.commonActionIndices(prefix.get(strategy).sharers(), outcome.agent());
    Outcome picked = outcome.byAction().get(actions[picks.applyAsInt(strategy)]);
    return successors(goal, moves, picked, picks);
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
