package quince.sat.internal.question;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quince.logic.Assumption;
import quince.model.internal.Sketch;

/**
 * Which models a question of satisfiability is about, and what else is wanted of its answer.
 *
 * @param agents all of them; none for those that the formula names
 * @param mostStates a bound, or {@link #UNBOUNDED}; so is {@code mostActions}
 * @param sketch a partial model to complete
 * @param refuting whether a countermodel is sought, for which one initial state is enough
 */
public record Inquiry(
    @Nullable List<String> agents,
    int mostStates,
    int mostActions,
    Set<Assumption> assumed,
    @Nullable Sketch sketch,
    Wanted model,
    boolean core,
    boolean refuting) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;
  public static final Inquiry DEFAULT =
      new Inquiry(null, UNBOUNDED, UNBOUNDED, Set.of(), null, Wanted.IF_CHEAP, false);

  /** How much a model is wanted. */
  public enum Wanted {
    NO,
    IF_CHEAP,
    YES
  }

  public Inquiry(
      @Nullable List<String> agents,
      int mostStates,
      int mostActions,
      Set<Assumption> assumed,
      @Nullable Sketch sketch,
      Wanted model,
      boolean core) {
    this(agents, mostStates, mostActions, assumed, sketch, model, core, false);
  }

  public Inquiry forCountermodel() {
    return new Inquiry(agents, mostStates, mostActions, assumed, sketch, model, core, true);
  }

  public boolean isBounded() {
    return mostStates != UNBOUNDED || mostActions != UNBOUNDED || sketch != null;
  }
}
