package quince.sat.internal.question;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quince.logic.Assumption;
import quince.model.internal.PartialModel;

/**
 * Which models a question of satisfiability is about, and what else is wanted of its answer.
 *
 * @param agents all of them; none for those that the formula names
 * @param mostStates a bound, or {@link #UNBOUNDED}; so is {@code mostActions}
 * @param partialModel a partial model to complete
 * @param refuting whether a countermodel is sought, for which one initial state is enough
 */
public record Restrictions(
    @Nullable List<String> agents,
    int mostStates,
    int mostActions,
    Set<Assumption> assumed,
    @Nullable PartialModel partialModel,
    Wanted model,
    boolean core,
    boolean refuting) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;
  public static final Restrictions DEFAULT =
      new Restrictions(null, UNBOUNDED, UNBOUNDED, Set.of(), null, Wanted.IF_CHEAP, false);

  /** How much a model is wanted. */
  public enum Wanted {
    NO,
    IF_CHEAP,
    YES
  }

  public Restrictions(
      @Nullable List<String> agents,
      int mostStates,
      int mostActions,
      Set<Assumption> assumed,
      @Nullable PartialModel partialModel,
      Wanted model,
      boolean core) {
    this(agents, mostStates, mostActions, assumed, partialModel, model, core, false);
  }

  public Restrictions forCountermodel() {
    return new Restrictions(
        agents, mostStates, mostActions, assumed, partialModel, model, core, true);
  }

  public boolean isBounded() {
    return mostStates != UNBOUNDED || mostActions != UNBOUNDED || partialModel != null;
  }
}
