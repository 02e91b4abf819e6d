package quince.model.internal;

import java.util.List;

/**
 * A strategy's turn in one round of play.
 *
 * @param some whether it is quantified existentially
 * @param sharers the agents whose common actions it picks from
 * @param players those of them who play its pick in this round
 */
public record Mover(boolean some, List<Integer> sharers, List<Integer> players) {}
