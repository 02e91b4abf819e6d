package quince.model.internal;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * What observers see of a game's states.
 *
 * @param views for an observer, a number for each state: states with equal numbers look alike
 * @param implausible for some observers, the states that they do not believe possible
 */
public record Observations(
    Set<String> observers, Function<String, int[]> views, Map<String, BitSet> implausible) {
  public static final Observations NONE = new Observations(Set.of(), name -> new int[0], Map.of());

  /** Makes each state outside {@code possible} look like no other. */
  public Observations isolating(BitSet possible) {
    return new Observations(
        observers,
        observer -> {
          int[] view = views.apply(observer).clone();
          for (int s = possible.nextClearBit(0);
              s < view.length;
              s = possible.nextClearBit(s + 1)) {
            view[s] = -1 - s;
          }
          return view;
        },
        implausible);
  }
}
