package quince.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Diagnostics;
import quince.solver.Verdict;

/** Where output goes: results to one stream, and everything else to the other. */
public final class Terminal {
  private static final int PROGRESS_WIDTH = 79;
  private static final String ERASE_LINE = "\r\u001B[K";

  public final CommandFiles files = new CommandFiles();

  private final Function<Channel, PrintWriter> streams;
  private final Set<Object> aboutModel = new HashSet<>();
  private final boolean interactive;
  private boolean showsProgress;

  /** Progress is shown only if {@code interactive}. */
  public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this(channel -> channel == Channel.RESULT ? out : err, interactive);
  }

  public Terminal(Function<Channel, PrintWriter> streams, boolean interactive) {
    this.streams = streams;
    this.interactive = interactive;
  }

  /** What a line is. The last two say why a verdict is what they are named after. */
  public enum Channel {
    RESULT,
    REMARK,
    WARNING,
    ERROR,
    UNKNOWN
  }

  public PrintWriter stream(Channel channel) {
    return streams.apply(channel);
  }

  /** Ends the run when standard output takes no more, as when its reader has gone. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public void result(String line) {
    print(Channel.RESULT, line);
    if (stream(Channel.RESULT).checkError()) {
      throw new Closed();
    }
  }

  public void deliver(String text, Format format, Output output) {
    if (format.isBeliedBy(output.extension())) {
      warnOfName(output, format.toString());
    }
    if (output.isStandard()) {
      result(text);
    } else if (output.isStandardError()) {
      remark(text);
    } else {
      files.write(output, text + "\n");
    }
  }

  public void warnOfName(Output output, String content) {
    warn(output + " is written as " + content + ", whatever its extension says");
  }

  public void remark(String message) {
    print(Channel.REMARK, message);
  }

  public void warn(String message) {
    print(Channel.WARNING, "warning: " + message);
  }

  /** What is wrong with the model bears on every formula, but is said once. */
  public void warning(Warning warning) {
    boolean ofModel =
        Set.of(Warning.Kind.DEADLOCK, Warning.Kind.OVERFLOW, Warning.Kind.VACUITY)
            .contains(warning.kind());
    if (!ofModel || aboutModel.add(Diagnostics.identity(warning))) {
      warn(warning.message());
    }
  }

  /** Says why there is no verdict, and returns what stands for it. */
  public Verdict explain(RuntimeException failure) {
    Verdict verdict = failure instanceof LimitException ? Verdict.UNKNOWN : Verdict.ERROR;
    print(
        verdict == Verdict.UNKNOWN ? Channel.UNKNOWN : Channel.ERROR,
        verdict + ": " + Diagnostics.reason(failure));
    return verdict;
  }

  public void progress(String line) {
    if (interactive) {
      PrintWriter err = stream(Channel.REMARK);
      err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), PROGRESS_WIDTH)));
      err.flush();
      showsProgress = true;
    }
  }

  private void print(Channel channel, String line) {
    if (showsProgress) {
      stream(Channel.REMARK).append(ERASE_LINE).flush();
      showsProgress = false;
    }
    stream(channel).append(line).append('\n').flush();
  }
}
