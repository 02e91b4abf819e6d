package quince.solver.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.logic.internal.NamedFormula;

/**
 * Checks a model's formulas and reports them in order. Once the work has shown that it is long, a
 * second thread takes formulas too; short runs are better off leaving that core to the JVM.
 */
public final class Checks {
  private static final long PATIENCE_MILLISECONDS = 700;
  private static final long POLL_MILLISECONDS = 50;

  /** Receives results on the caller's thread. */
  public interface Listener {
    void warning(Warning warning);

    void progress(String line);

    void report(Report report);
  }

  private record Outcome(Report report, List<Warning> warnings) {}

  private final LoadedModel model;
  private final List<NamedFormula> queries;
  private final Options options;
  private final AtomicInteger next = new AtomicInteger();
  private final Map<Integer, Outcome> finished = new HashMap<>();
  private volatile boolean sharing;
  private volatile boolean alone;

  private Checks(LoadedModel model, List<NamedFormula> queries, Options options) {
    this.model = model;
    this.queries = queries;
    this.options = options;
  }

  /** {@code threads} is 1 or 2. */
  public static void check(
      LoadedModel model,
      List<NamedFormula> queries,
      Options options,
      int threads,
      Listener listener) {
    new Checks(model, queries, options).run(threads, listener);
  }

  private void run(int threads, Listener listener) {
    Thread helper = new Thread(this::help, "quince-helper");
    helper.setDaemon(true);
    if (threads > 1 && queries.size() > 1) {
      helper.start();
    }
    try {
      reportInOrder(helper, listener);
    } finally {
      alone = true;
      helper.interrupt();
    }
  }

  private void reportInOrder(Thread helper, Listener listener) {
    for (int index = 0; index < queries.size(); index++) {
      Outcome outcome = await(index, listener);
      if (sharing && outcome.report().reason().startsWith("memory")) {
        // The two threads share the heap, so the formula gets a second chance on its own.
        alone = true;
        join(helper);
        model.forgetFailures();
        outcome.warnings().forEach(listener::warning);
        outcome = check(queries.get(index), listener::progress);
        sharing =
            finished.values().stream()
                .anyMatch(later -> later.report().reason().startsWith("memory"));
      }
      outcome.warnings().forEach(listener::warning);
      listener.report(outcome.report());
    }
  }

  /** Works on other formulas for as long as the helper has this one. */
  private Outcome await(int index, Listener listener) {
    while (true) {
      synchronized (finished) {
        while (!finished.containsKey(index) && next.get() >= queries.size()) {
          pause(finished);
        }
        if (finished.containsKey(index)) {
          return finished.remove(index);
        }
      }
      takeOne(listener::progress);
    }
  }

  private void takeOne(Consumer<String> progress) {
    int index = next.getAndIncrement();
    if (index < queries.size()) {
      Outcome outcome = check(queries.get(index), progress);
      synchronized (finished) {
        finished.put(index, outcome);
        finished.notifyAll();
      }
    }
  }

  private Outcome check(NamedFormula query, Consumer<String> progress) {
    List<Warning> warnings = new ArrayList<>();
    LoadedModel own =
        !model.isReady() || Shortcut.SHARED_MODEL.applies(true)
            ? model
            : new LoadedModel(model.file());
    return new Outcome(new Job(own, query, options, warnings::add, progress).check(), warnings);
  }

  /**
   * Waits until the formulas have taken as long as the model did, which it may have to encode
   * again.
   */
  private void help() {
    try {
      long waited = 0;
      for (; !model.isReady(); waited += POLL_MILLISECONDS) {
        Thread.sleep(POLL_MILLISECONDS);
      }
      Thread.sleep(Math.max(PATIENCE_MILLISECONDS, waited));
    } catch (InterruptedException done) {
      return;
    }
    sharing = next.get() < queries.size();
    while (!alone && next.get() < queries.size()) {
      takeOne(line -> {});
    }
  }

  private static void join(Thread helper) {
    try {
      helper.join();
    } catch (InterruptedException interrupt) {
      throw Budget.cancelled();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private static void pause(Object monitor) {
    try {
      monitor.wait();
    } catch (InterruptedException interrupt) {
      throw Budget.cancelled();
    }
  }
}
