package quince.sat.internal.question;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.logic.Assumption;
import quince.model.internal.PartialModel;

/**
 * Which models a question of satisfiability is about.
 *
 * @param agents all of them; none for those that the formula names
 * @param mostStates a bound, or {@link #UNBOUNDED}; so is {@code mostActions}
 * @param partialModel one to complete
 */
public record Restrictions(
    @Nullable List<String> agents,
    int mostStates,
    int mostActions,
    Set<Assumption> assumed,
    @Nullable PartialModel partialModel) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;
  public static final Restrictions NONE =
      new Restrictions(null, UNBOUNDED, UNBOUNDED, Set.of(), null);

  public Restrictions {
    if (mostStates < 1 || mostActions < 1) {
      throw InputException.malformed("--max-states and --max-actions must be above 0");
    }
    if (agents != null && partialModel != null) {
      throw InputException.malformed(
          "--agents does not go with --complete, whose model names the agents");
    }
  }

  public boolean isBounded() {
    return mostStates != UNBOUNDED || mostActions != UNBOUNDED || partialModel != null;
  }
}
