package quince.model.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A strategy's turn in one round of play.
 *
 * @param some whether it is quantified existentially
 * @param sharers the agents whose common actions it picks from
 * @param players those of them who play its pick in this round
 */
public record Mover(boolean some, List<Integer> sharers, List<Integer> players) {
  /** The turns of agents who each have a strategy of their own. */
  public static List<Mover> each(boolean some, IntStream agents) {
    return agents.mapToObj(agent -> new Mover(some, List.of(agent), List.of(agent))).toList();
  }

  public static List<Integer> playersOf(List<Mover> movers) {
    return movers.stream().flatMap(mover -> mover.players().stream()).toList();
  }
}
