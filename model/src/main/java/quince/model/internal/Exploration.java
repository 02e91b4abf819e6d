package quince.model.internal;

/**
 * The game of a model, and what was wrong with it.
 *
 * <p>Where an ISPL program cannot move, the game moves to one extra state labelled {@link
 * #DEAD_END}. The translation of formulas knows this state, so engines never meet a deadlock.
 *
 * @param halts whether the program deadlocks or overflows, and this was not repaired by loops
 */
public record Exploration(Game game, boolean halts) {
  /** No ISPL name looks like these labels. */
  public static final String DEAD_END = "(dead end)";

  /** Labels the states in which some agent has no action. */
  public static final String NO_ACTION = "(no action)";

  /** The label of the states in which this agent has no action. It exists only if there are any. */
  public static String noAction(String agent) {
    return "(no action: " + agent + ")";
  }

  public int reachableStates() {
    return game.size() - (halts ? game.label(DEAD_END).cardinality() : 0);
  }
}
