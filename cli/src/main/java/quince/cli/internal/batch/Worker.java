package quince.cli.internal.batch;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.json.JsonText;

/** A Java process with its own heap, which runs the jobs that it is sent. */
public final class Worker {
  /** Beyond its timeout a job gets this long to start, to read its files and to stop by itself. */
  private static final long GRACE_SECONDS = 10;

  private static final String MAIN = "quince.cli.internal.WorkerMain";
  private static final String GONE = "gone ";

  /**
   * What the process says of itself; every other line of its own starts with a terminal's channel.
   */
  public static final String READY = "ready";

  public static final String MISSING = "missing ";
  public static final String END = "end";

  final int megabytes;
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private boolean ready;
  private boolean died;

  Worker(Path folder, List<Path> classPath, int megabytes) {
    this.megabytes = megabytes;
    try {
      process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx" + megabytes + "m",
                  "-XX:+UseSerialGC",
                  "-XX:-UsePerfData",
                  "-cp",
                  classPath.stream()
                      .map(Path::toString)
                      .collect(Collectors.joining(File.pathSeparator)),
                  MAIN)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException failure) {
      throw new NotStartedException(String.valueOf(failure.getMessage()));
    }
    Thread listener = new Thread(this::listen, "quince-worker");
    listener.setDaemon(true);
    listener.start();
  }

  private void listen() {
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      output.lines().forEach(lines::add);
    } catch (IOException | UncheckedIOException closed) {
      // The process is gone, as at the end of its output.
    }
    lines.add(GONE + process.onExit().join().exitValue());
  }

  List<JobVerdict> run(Task task) {
    Transcript transcript = new Transcript(task);
    awaitStart(task.seconds() + GRACE_SECONDS);
    try {
      Writer input = process.outputWriter(StandardCharsets.UTF_8);
      input.write(JsonText.of(task.arguments()) + "\n");
      input.flush();
    } catch (IOException closed) {
      kill();
    }
    while (true) {
      String line = nextLine(task.seconds() + GRACE_SECONDS - transcript.secondsSinceVerdict());
      if (line == null || line.startsWith(GONE)) {
        died = line != null;
        kill();
        return transcript.cutShort(
            line == null
                ? "time limit reached, and the job had to be stopped"
                : "the job's process ended with status " + line.substring(GONE.length()));
      }
      if (line.startsWith(MISSING)) {
        throw new NotStartedException(
            "its process lacks the class " + line.substring(MISSING.length()));
      }
      if (line.equals(END)) {
        return transcript.finished();
      }
      transcript.add(line);
    }
  }

  /** What comes before the process is ready is from Java itself, and says why if it never is. */
  private void awaitStart(long seconds) {
    StringJoiner said = new StringJoiner(" ", ": ", "").setEmptyValue("");
    while (!ready) {
      String line = nextLine((double) seconds);
      if (line == null || line.startsWith(GONE)) {
        throw new NotStartedException(
            "its process "
                + (line == null
                    ? "did not answer"
                    : "ended with status " + line.substring(GONE.length()))
                + Names.oneLine(said.toString()));
      }
      ready = line.equals(READY);
      said.add(line);
    }
  }

  private @Nullable String nextLine(double seconds) {
    try {
      return lines.poll((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw Budget.cancelled();
    }
  }

  /** Whether the process ended in the middle of a job, without being told to. */
  boolean hasDied() {
    return died;
  }

  void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
