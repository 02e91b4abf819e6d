package quince.cli.internal;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.cli.internal.batch.Worker;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Terminal.Channel;

/**
 * Runs the command lines on its input, each a JSON list, and marks the lines that they print. It
 * ends with its input, so it cannot outlive a batch that is killed.
 */
public final class WorkerMain {

  private static final PrintWriter OUTPUT =
      new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);

  private WorkerMain() {}

  public static void main(String[] unused) throws IOException {
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.setIn(InputStream.nullInputStream());
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> giveUp(failure));
    Executor jobs = Executors.newSingleThreadExecutor();
    OUTPUT.println(Worker.READY);
    input.lines().forEach(line -> jobs.execute(() -> run(line)));
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(0);
  }

  /**
   * Classes are loaded on demand, so a gap in the class path may show only in the middle of a job.
   */
  private static void giveUp(Throwable failure) {
    try {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof ClassNotFoundException) {
          OUTPUT.println(Worker.MISSING + cause.getMessage());
        }
      }
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void run(String line) {
    String[] arguments =
        new JsonCursor(new Source("job", line))
            .texts("a job").stream().map(Text::value).toArray(String[]::new);
    Map<Channel, PrintWriter> streams = new EnumMap<>(Channel.class);
    Main.run(
        new Terminal(
            channel ->
                streams.computeIfAbsent(
                    channel, unused -> new PrintWriter(new Marked(channel + " "))),
            false),
        arguments);
    OUTPUT.println(Worker.END);
  }

  private static final class Marked extends Writer {
    private final String mark;
    private final StringBuilder line = new StringBuilder();

    Marked(String mark) {
      this.mark = mark;
    }

    @Override
    public void write(char[] text, int start, int length) {
      for (int at = start; at < start + length; at++) {
        if (text[at] == '\n') {
          OUTPUT.println(mark + line);
          line.setLength(0);
        } else if (text[at] != '\r') {
          line.append(text[at]);
        }
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
