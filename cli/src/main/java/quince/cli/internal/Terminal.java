package quince.cli.internal;

import java.io.PrintWriter;
import quince.solver.Verdict;

/** Where output goes: results to one stream, and everything else to the other. */
final class Terminal {
  private static final int PROGRESS_WIDTH = 79;
  private static final String ERASE_LINE = "\r\u001B[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private boolean showsProgress;

  /** Progress is shown only if {@code interactive}. */
  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  void result(String line) {
    print(out, line);
  }

  void warning(String message) {
    print(err, "warning: " + message);
  }

  /** Says why a verdict is an error or unknown. */
  void explain(Verdict verdict, String reason) {
    print(err, verdict + ": " + reason);
  }

  void progress(String line) {
    if (interactive) {
      err.print(ERASE_LINE + line.substring(0, Math.min(line.length(), PROGRESS_WIDTH)));
      err.flush();
      showsProgress = true;
    }
  }

  private void print(PrintWriter stream, String line) {
    if (showsProgress) {
      err.print(ERASE_LINE);
      err.flush();
      showsProgress = false;
    }
    stream.print(line + "\n");
    stream.flush();
  }
}
