package quince.cli.internal.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.DeepStack;
import quince.base.internal.TextFiles;
import quince.solver.Verdict;

/**
 * Runs the jobs that have no results yet, here or on a cluster, and records each as it finishes.
 */
public final class Schedule {
  private final List<Task> tasks;
  private final @Nullable Path output;
  private final Consumer<String> printer;
  private final Consumer<String> remarks;
  private final Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
  private final Set<String> causes = new HashSet<>();
  private int notStarted;

  /** Without an output file, the rows go to the printer. */
  public Schedule(
      List<Task> tasks, @Nullable Path output, Consumer<String> printer, Consumer<String> remarks) {
    this.tasks = tasks;
    this.output = output;
    this.printer = printer;
    this.remarks = remarks;
  }

  /** Returns the verdicts that occur, those of earlier runs included. */
  public Set<Verdict> run(int parallel, Runner runner) {
    if (parallel < 1) {
      throw InputException.malformed("--parallel must be above 0");
    }
    try (ResultFile results = output == null ? null : ResultFile.open(output)) {
      List<Task> left = results == null ? tasks : unfinished(results.finished());
      ExecutorService threads = Executors.newFixedThreadPool(parallel);
      try {
        CompletionService<Map.Entry<Task, List<JobVerdict>>> running =
            new ExecutorCompletionService<>(threads);
        var futures =
            left.stream()
                .map(task -> running.submit(() -> Map.entry(task, attempt(task, runner))))
                .toList();
        for (int done = 0; done < futures.size(); done++) {
          Map.Entry<Task, List<JobVerdict>> job = DeepStack.result(running.take());
          record(job.getKey(), job.getValue(), results);
        }
      } finally {
        threads.shutdownNow();
      }
      String summary =
          "%s jobs: %s run now, %s before"
              .formatted(tasks.size(), left.size() - notStarted, tasks.size() - left.size());
      String rest = ", " + notStarted + " not started; run the batch again for those";
      remarks.accept(notStarted == 0 ? summary : summary + rest);
      return seen;
    } catch (IOException failure) {
      throw TextFiles.failure(requireNonNull(output), "write", failure);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw Budget.cancelled();
    }
  }

  /** No answers if the job could not be run. */
  private List<JobVerdict> attempt(Task task, Runner runner) {
    try {
      return runner.run(task);
    } catch (NotStartedException failure) {
      synchronized (causes) {
        if (causes.add(failure.getMessage())) {
          remarks.accept("warning: job " + task.id() + " could not start: " + failure.getMessage());
        }
      }
      return List.of();
    }
  }

  private List<Task> unfinished(Map<String, Set<Verdict>> finished) {
    List<Task> left = tasks.stream().filter(task -> !finished.containsKey(task.id())).toList();
    tasks.forEach(task -> seen.addAll(finished.getOrDefault(task.id(), Set.of())));
    int others = finished.size() - (tasks.size() - left.size());
    if (others > 0) {
      String warning =
          "warning: %s keeps the results of %s jobs that have since been changed or removed";
      remarks.accept(warning.formatted(output, others));
    }
    return left;
  }

  private void record(Task task, List<JobVerdict> answers, @Nullable ResultFile results)
      throws IOException {
    answers.forEach(answer -> seen.add(answer.verdict()));
    if (answers.isEmpty()) {
      notStarted++;
      seen.add(Verdict.UNKNOWN);
    } else if (results == null) {
      Rows.JSON_LINES.lines(task, answers).forEach(printer);
    } else {
      results.add(task, answers);
    }
  }
}
