package quince.check.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import quince.base.internal.Budget;

/**
 * One way to decide some questions, or to reduce them to others. The planner runs it.
 *
 * @param name what explanations and docs/architecture.md call it
 * @param engine what a verdict reports as its engine
 * @param requirements tested in order, so a later one may count on those before it
 * @param procedure gives nothing if, as a bound may, it leaves the question open
 */
public record Method<Q, A>(
    String name,
    String engine,
    List<Requirement<Q>> requirements,
    BiFunction<Q, Budget, Optional<A>> procedure) {
  /** A method that always answers. */
  public static <Q, A> Method<Q, A> of(
      String name,
      String engine,
      List<Requirement<Q>> requirements,
      BiFunction<Q, Budget, A> procedure) {
    return new Method<>(name, engine, requirements, procedure.andThen(Optional::of));
  }
}
