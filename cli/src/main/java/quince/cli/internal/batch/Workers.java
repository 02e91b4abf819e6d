package quince.cli.internal.batch;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import quince.base.LimitException;
import quince.solver.Verdict;

/**
 * The processes that run jobs. One that did its job without running out is kept for the next, since
 * it is warm.
 */
public final class Workers implements Runner {
  private final Path folder;
  private final List<Path> classPath;
  private final Deque<Worker> idle = new ArrayDeque<>();
  private final Set<Worker> busy = new HashSet<>();
  private boolean closed;

  /** The names of files start from the folder. */
  public Workers(Path folder, List<Path> classPath) {
    this.folder = folder;
    this.classPath = classPath;
  }

  /** Workers with the classes of this process. */
  public static Workers local(JobFile jobs) {
    return new Workers(jobs.folder(), ownClassPath());
  }

  private static List<Path> ownClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  /**
   * A job whose process dies gets a second try, since the cause may be a signal that was meant for
   * the whole batch.
   */
  @Override
  public List<Answer> run(Task task) {
    for (boolean again = false; ; again = true) {
      Worker worker = borrow(task.megabytes());
      boolean fit = false;
      try {
        List<Answer> answers = worker.run(task);
        if (again || !worker.hasDied()) {
          fit = answers.stream().noneMatch(answer -> answer.verdict() == Verdict.UNKNOWN);
          return answers;
        }
      } finally {
        giveBack(worker, fit);
      }
    }
  }

  private synchronized Worker borrow(int megabytes) {
    if (closed) {
      throw new LimitException("cancelled");
    }
    Worker worker =
        idle.stream().filter(waiting -> waiting.megabytes == megabytes).findFirst().orElse(null);
    if (worker == null) {
      // No more processes are alive than jobs can run at once.
      Optional.ofNullable(idle.poll()).ifPresent(Worker::kill);
      worker = new Worker(folder, classPath, megabytes);
    }
    idle.remove(worker);
    busy.add(worker);
    return worker;
  }

  private synchronized void giveBack(Worker worker, boolean fit) {
    if (busy.remove(worker) && fit) {
      idle.add(worker);
    } else {
      worker.kill();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(Worker::kill);
    busy.forEach(Worker::kill);
    idle.clear();
    busy.clear();
  }
}
