package quince.check.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Budget;

/**
 * Something that a method needs of a question.
 *
 * @param need completes "this method is only for"
 * @param refusal what to tell the user if no method answers; none if the question is simply another
 *     method's
 */
public record Requirement<Q>(
    String need, BiPredicate<Q, Budget> test, @Nullable Function<Q, InputException> refusal) {
  public static <Q> Requirement<Q> of(String need, Predicate<Q> test) {
    return of(need, (question, budget) -> test.test(question));
  }

  /** For a test that takes work on the model. */
  public static <Q> Requirement<Q> of(String need, BiPredicate<Q, Budget> test) {
    return new Requirement<>(need, test, null);
  }

  public Requirement<Q> orUnsupported(String reason) {
    return orElse(question -> InputException.unsupported(reason));
  }

  public Requirement<Q> orElse(Function<Q, InputException> refused) {
    return new Requirement<>(need, test, refused);
  }

  public static <Q> Optional<Requirement<Q>> firstUnmet(
      List<Requirement<Q>> requirements, Q question, Budget budget) {
    for (Requirement<Q> requirement : requirements) {
      if (!requirement.test.test(question, budget)) {
        return Optional.of(requirement);
      }
    }
    return Optional.empty();
  }

  public Optional<InputException> refuse(Q question) {
    return Optional.ofNullable(refusal).map(refused -> refused.apply(question));
  }
}
