package quince.model.internal;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.internal.FreshNames;

/**
 * A partial model. A move may lead to {@link #UNKNOWN}, as all joint actions without a move do; a
 * label {@code !p} says that p is false, and a proposition that a state does not mention is open.
 *
 * @param game its states, and after them the unknown ones: as many as one list of successors has
 * @param size how many states it has
 * @param usual the model's own list of actions, which may be empty
 * @param blank the states that say nothing of what follows them
 */
public record PartialModel(Game game, int size, List<String> usual, BitSet blank) {
  public static final String UNKNOWN = "?";
  public static final int OPEN = -1;

  public List<String> states() {
    return IntStream.range(0, size).mapToObj(game.stateNames()).toList();
  }

  /** The name of one of its states, or of one that is added. */
  public String name(int state) {
    return state < size
        ? game.stateNames().apply(state)
        : new FreshNames(states()).fresh("added " + (state - size + 1));
  }

  /** Whether its given moves reach all its states, so that every completion keeps them. */
  public boolean reachesItsStates() {
    return game.graph().reachable(game.initial()).nextClearBit(0) >= size;
  }

  public Set<String> propositions() {
    return game.propositions().stream()
        .map(name -> name.startsWith("!") ? name.substring(1) : name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public Optional<Boolean> says(String proposition, int state) {
    return game.label(proposition).get(state)
        ? Optional.of(true)
        : game.label("!" + proposition).get(state) ? Optional.of(false) : Optional.empty();
  }

  /** Whether no state is left to take any number of actions. */
  public boolean fixesActions() {
    return !usual.isEmpty() && !game.agents().isEmpty();
  }

  private boolean isBlank(int state) {
    return state >= size || blank.get(state);
  }

  /** Each agent's actions in one of its states or an added one, unless they are open. */
  public Optional<List<List<String>>> actions(int state) {
    if (!isBlank(state)) {
      return Optional.of(game.moves().get(state).actions());
    }
    return fixesActions()
        ? Optional.of(Collections.nCopies(game.agents().size(), usual))
        : Optional.empty();
  }

  /** The states after a joint action, with {@link #OPEN} for one that is to be found. */
  public int[] targets(int state, int[] joint) {
    return isBlank(state)
        ? new int[] {OPEN}
        : game.successors(state, joint).map(next -> next >= size ? OPEN : next).toArray();
  }

  public boolean isImplausible(String observer, int state) {
    return game.observations().implausible(observer).get(state);
  }

  public boolean lookAlike(String observer, int first, int second) {
    int[] view =
        game.observers().contains(observer)
            ? game.observations().views().apply(observer)
            : game.graph().vertices();
    return view[first] == view[second];
  }
}
