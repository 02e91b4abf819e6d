package quince.solver.internal.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import quince.base.LimitException;
import quince.base.LimitException.Limit;
import quince.base.internal.Budget;
import quince.base.internal.DeepStack;
import quince.base.internal.Drawing;

/**
 * Makes an SVG in a process of its own. One phase of ELK can take minutes and gigabytes on a large
 * drawing, and nothing stops it but the end of its process.
 */
final class SvgProcess {
  private static final int OUT_OF_MEMORY = 3;
  private static final long LEAST_MEGABYTES = 16;
  private static final long POLL_MILLISECONDS = 20;

  private SvgProcess() {}

  static String of(Drawing drawing, Budget budget) {
    Process process = start(budget);
    try (InputStream svg = process.getInputStream()) {
      send(drawing, process);
      while (svg.available() == 0 && !process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        budget.check();
      }
      String text = new String(svg.readAllBytes(), StandardCharsets.UTF_8);
      return switch (process.waitFor()) {
        case 0 -> text;
        case OUT_OF_MEMORY -> throw budget.exceeded(Limit.MEMORY);
        default -> throw budget.exceeded("a process ended with status " + process.exitValue());
      };
    } catch (IOException failure) {
      throw budget.exceeded("a process was lost");
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw budget.exceeded(Limit.CANCELLED);
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  private static Process start(Budget budget) {
    try {
      return new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Xmx" + Math.max(LEAST_MEGABYTES, budget.bytes() >> 20) + "m",
              "-XX:+UseSerialGC",
              "-XX:-UsePerfData",
              "-XX:+ExitOnOutOfMemoryError",
              "-Xlog:disable",
              "-cp",
              System.getProperty("java.class.path"),
              SvgProcess.class.getName())
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException failure) {
      throw new LimitException(
          "no process could be started to lay out the drawing: " + failure.getMessage());
    }
  }

  private static void send(Drawing drawing, Process process) {
    try {
      ObjectOutputStream input =
          new ObjectOutputStream(new BufferedOutputStream(process.getOutputStream()));
      input.writeObject(drawing);
      input.flush();
    } catch (IOException ended) {
      // Its exit status says why.
    }
  }

  /** Reads a drawing and prints its SVG. It ends with its input, so it cannot outlive Quince. */
  @SuppressWarnings("BanSerializableRead") // The bytes come from the method above.
  public static void main(String[] unused) throws IOException, ClassNotFoundException {
    Drawing drawing = (Drawing) new ObjectInputStream(System.in).readObject();
    Thread orphaned = new Thread(SvgProcess::haltAtEndOfInput);
    orphaned.setDaemon(true);
    orphaned.start();
    String svg = DeepStack.call(() -> Svg.render(drawing, () -> {}));
    System.out.write(svg.getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    Runtime.getRuntime().halt(0);
  }

  private static void haltAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException closed) {
      // The same as its end.
    }
    Runtime.getRuntime().halt(1);
  }
}
