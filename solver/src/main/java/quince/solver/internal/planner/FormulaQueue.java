package quince.solver.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import quince.base.LimitException;
import quince.base.internal.DeepStack;
import quince.base.internal.Shortcut;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;

/**
 * Checks a model's formulas and hands them over in order. Once the work has shown that it is long,
 * a second thread may take formulas too; short runs are better off leaving that core to the JVM.
 */
public final class FormulaQueue {
  private static final long PATIENCE_MILLISECONDS = 700;
  private static final long POLL_MILLISECONDS = 50;

  private final LoadedModel model;
  private final Options options;
  private final List<Future<FormulaRun>> runs = new ArrayList<>();
  private final Queue<Runnable> waiting = new ConcurrentLinkedDeque<>();
  private final Thread helper = new Thread(this::help, "quince-helper");
  private volatile boolean sharing;
  private volatile boolean alone;

  private FormulaQueue(LoadedModel model, Options options) {
    this.model = model;
    this.options = options;
  }

  /** The results come on the caller's thread, and no other outlives the call. */
  public static void check(
      LoadedModel model,
      List<NamedFormula> formulas,
      Options options,
      Consumer<FormulaRun> results) {
    FormulaQueue queue = new FormulaQueue(model, options);
    try {
      queue.run(formulas, results);
    } finally {
      queue.alone = true;
      queue.helper.interrupt();
      DeepStack.join(queue.helper);
    }
  }

  private void run(List<NamedFormula> formulas, Consumer<FormulaRun> results) {
    boolean wasUsed = model.isReady();
    for (NamedFormula formula : formulas) {
      FutureTask<FormulaRun> task = new FutureTask<>(() -> check(formula));
      runs.add(task);
      waiting.add(task);
    }
    if (options.twoAtOnce() && formulas.size() > 1) {
      helper.start();
    }
    int sharedUpTo = formulas.size();
    for (int index = 0; index < formulas.size(); index++) {
      FormulaRun run = await(runs.set(index, CompletableFuture.completedFuture(null)));
      boolean crowded =
          (sharing && index < sharedUpTo) || ((wasUsed || index > 0) && model.holdsSpareStates());
      if (crowded
          && run.failure instanceof LimitException reached
          && reached.limit() == LimitException.Limit.MEMORY) {
        // Other formulas had a part of the heap, so this one gets a second chance on its own.
        alone = true;
        if (!sharing) {
          helper.interrupt();
        }
        DeepStack.join(helper);
        sharedUpTo = Math.min(sharedUpTo, formulas.size() - waiting.size());
        model.forget();
        run = check(formulas.get(index));
      }
      results.accept(run);
    }
  }

  /** Works on other formulas for as long as the helper has this one. */
  private FormulaRun await(Future<FormulaRun> run) {
    while (!run.isDone()) {
      if (!takeOne()) {
        DeepStack.join(helper);
      }
    }
    return DeepStack.result(run);
  }

  private boolean takeOne() {
    Runnable next = waiting.poll();
    if (next != null) {
      next.run();
    }
    return next != null;
  }

  private FormulaRun check(NamedFormula formula) {
    boolean shared = !model.isReady() || Shortcut.SHARED_MODEL.applies(true);
    boolean silent = Thread.currentThread() == helper;
    Options own = silent ? options.with(draft -> draft.progress = line -> {}) : options;
    return new Checking(shared ? model : model.afresh(), own).check(formula);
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
    while (!alone && !waiting.isEmpty()) {
      sharing = true;
      takeOne();
    }
  }
}
