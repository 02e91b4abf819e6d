package quince.cli.internal.batch;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.base.internal.Names;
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
  Workers(Path folder, List<Path> classPath) {
    this.folder = folder;
    this.classPath = classPath;
  }

  /** Workers with the classes of this process. */
  public Workers(Path folder) {
    this(folder, classPath(Workers.class.getClassLoader()));
  }

  public static Workers local(JobFile jobs) {
    return new Workers(jobs.folder());
  }

  /**
   * Where a loader and its parents find classes. Spark's executors have a loader for the user's
   * jars, and only it knows where they are: under YARN they are not among {@code spark.jars} or
   * {@code SparkFiles}.
   */
  static List<Path> classPath(ClassLoader loader) {
    List<Path> entries = new ArrayList<>();
    for (ClassLoader next = loader; next != null; next = next.getParent()) {
      if (next instanceof URLClassLoader listed) {
        Stream.of(listed.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .map(Workers::path)
            .forEach(entries::add);
      }
    }
    if (entries.isEmpty()) {
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
          .map(Path::of)
          .forEach(entries::add);
    }
    return entries.stream().map(Path::toAbsolutePath).toList();
  }

  private static Path path(URL file) {
    try {
      return Path.of(file.toURI());
    } catch (URISyntaxException unescaped) {
      return Path.of(file.getPath());
    }
  }

  /**
   * A job whose process dies gets a second try, since the cause may be a signal that was meant for
   * the whole batch.
   */
  @Override
  public List<JobVerdict> run(Task task) {
    for (String input : task.inputs()) {
      if (!Files.isRegularFile(folder.resolve(input))) {
        throw new NotStartedException("there is no file " + Names.quote(input) + " where it runs");
      }
    }
    for (boolean again = false; ; again = true) {
      Worker worker = borrow(task.megabytes());
      boolean fit = false;
      try {
        List<JobVerdict> answers = worker.run(task);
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
      throw Budget.cancelled();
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
