package quince.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import quince.base.internal.TextFiles;
import quince.model.internal.Game;
import quince.model.internal.json.GameWriter;
import quince.solver.Verdict;
import quince.solver.internal.Checks;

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

  /** Writes a result to the file, or else prints it. */
  void deliver(String text, @Nullable Path file) {
    if (file == null) {
      result(text);
    } else {
      TextFiles.write(file, text + "\n");
    }
  }

  /** Writes a model to the file, or else shows it beside the verdicts. */
  void showModel(Game model, @Nullable Path file) {
    String text = GameWriter.write(model);
    if (file == null) {
      print(err, text);
    } else {
      deliver(text, file);
    }
  }

  /** Passes the warnings and progress of checks on to a terminal. */
  abstract static class Relay implements Checks.Listener {
    private final Terminal target;

    Relay(Terminal target) {
      this.target = target;
    }

    @Override
    public void warning(String message) {
      target.warning(message);
    }

    @Override
    public void progress(String line) {
      target.progress(line);
    }
  }

  void remark(String message) {
    print(err, message);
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
    stream.print(line);
    stream.print('\n');
    stream.flush();
  }
}
