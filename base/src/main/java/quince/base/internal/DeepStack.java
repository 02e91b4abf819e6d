package quince.base.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs code that recurses over formulas or BDDs, whatever stack the caller's thread has. */
public final class DeepStack {
  private static final long STACK_BYTES = 512L << 20;

  private DeepStack() {}

  private static final class Worker extends Thread {
    Worker(Runnable job) {
      super(null, job, "quince", STACK_BYTES);
    }
  }

  /** Waits for the job. An interrupt is passed on to it, and stays set for the caller. */
  public static <T> T call(Supplier<T> job) {
    if (Thread.currentThread() instanceof Worker) {
      return job.get();
    }
    FutureTask<T> task = new FutureTask<>(job::get);
    Worker worker = new Worker(task);
    worker.start();
    join(worker);
    return result(task);
  }

  /** Waits for the thread's end. An interrupt is passed on to it, and stays set for the caller. */
  public static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interrupt) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** What a task that is done returned; or throws what it threw. */
  public static <T> T result(Future<T> done) {
    try {
      return done.get();
    } catch (InterruptedException impossible) {
      throw new IllegalStateException("the task is not done", impossible);
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(failure.getCause());
    }
  }
}
