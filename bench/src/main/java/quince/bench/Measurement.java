package quince.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quince.base.internal.TextFiles;

/**
 * One run of a whole process.
 *
 * @param finished false if it was stopped at the time limit
 * @param kilobytes its peak resident memory, or 0 where the system does not tell
 */
record Measurement(boolean finished, double seconds, long kilobytes, String output) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+)");
  private static final int POLL_MILLISECONDS = 20;

  static Measurement of(List<String> command, double limit)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("quince-bench", ".txt");
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      long peak = 0;
      while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakKilobytes(process));
        if (System.nanoTime() - start > limit * 1e9) {
          process.destroyForcibly().waitFor();
          return new Measurement(false, limit, peak, "");
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Measurement(true, seconds, peak, TextFiles.read(output, warning -> {}).text());
    } finally {
      Files.delete(output);
    }
  }

  private static long peakKilobytes(Process process) {
    try {
      Matcher found =
          PEAK.matcher(Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
      return found.find() ? Long.parseLong(found.group(1)) : 0;
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }

  static Measurement median(List<Measurement> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Measurement::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
