package quince.check.internal.question;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;

/**
 * Work on a model that formulas share. Each gets the result and the warnings that it would get
 * alone.
 */
final class Shared<T> {
  private static final long POLL_MILLISECONDS = 20;

  /** A try with up to this much more time would hardly fare better. */
  private static final double SLACK = 1.05;

  private record Done<T>(T value, List<Warning> warnings) {}

  /** Work that ran out, with the limits that it had when it began. */
  private record Failure(LimitException cause, long nanos, long bytes) {
    boolean wouldRecur(Budget budget) {
      return switch (cause.limit()) {
        case TIME -> budget.nanosLeft() <= SLACK * nanos;
        case MEMORY -> budget.bytes() <= bytes;
        case STEPS, CANCELLED, OTHER -> false;
      };
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private volatile @Nullable Done<T> done;
  private volatile @Nullable Failure failure;

  boolean isDone() {
    return done != null;
  }

  boolean hasFailed() {
    return failure != null;
  }

  void offer(T value, List<Warning> warnings) {
    done = done == null ? new Done<>(value, warnings) : done;
  }

  /**
   * The work gets a listener for its warnings. While another thread is at it, this one keeps to its
   * budget.
   */
  T get(Budget budget, Consumer<Warning> warnings, Function<Consumer<Warning>, T> work) {
    try {
      while (!lock.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        budget.check();
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw Budget.cancelled();
    }
    try {
      if (done == null) {
        List<Warning> found = new ArrayList<>();
        offer(unlessHopeless(budget, () -> work.apply(found::add)), found);
      }
    } finally {
      lock.unlock();
    }
    Done<T> result = requireNonNull(done);
    result.warnings().forEach(warnings);
    return result.value();
  }

  /** Does the work, unless it has run out before under limits as wide. */
  T unlessHopeless(Budget budget, Supplier<T> work) {
    Failure earlier = failure;
    if (earlier != null && earlier.wouldRecur(budget)) {
      throw earlier.cause();
    }
    long nanos = budget.nanosLeft();
    try {
      return budget.run(work);
    } catch (LimitException limit) {
      failure = new Failure(limit, nanos, budget.bytes());
      throw limit;
    }
  }
}
