package quince.cli.internal.terminal;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.model.internal.Game;
import quince.model.internal.json.GameWriter;
import quince.solver.Verdict;
import quince.solver.internal.Checks;
import quince.solver.internal.Options;
import quince.solver.internal.report.Picture;

/** Where output goes: results to one stream, and everything else to the other. */
public final class Terminal {
  private static final int PROGRESS_WIDTH = 79;
  private static final String ERASE_LINE = "\r\u001B[K";

  public final CommandFiles files = new CommandFiles();

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private boolean showsProgress;

  /** Progress is shown only if {@code interactive}. */
  public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Ends the run when standard output takes no more, as when its reader has gone. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public void result(String line) {
    print(out, line);
    if (out.checkError()) {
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

  /** Writes a model as JSON or as a drawing, or else shows it beside the verdicts. */
  public void showModel(Game model, @Nullable Output output, Budget budget) {
    if (output == null) {
      remark(GameWriter.write(model));
      return;
    }
    Format format = output.format(Format.JSON, Format.DOT, Format.SVG);
    deliver(
        format == Format.JSON
            ? GameWriter.write(model)
            : format.draw(Picture.of(model, null, Picture.USUAL_STATES, budget).drawing(), budget),
        format,
        output);
  }

  /** Passes the warnings and progress of checks on to a terminal. */
  public abstract static class Relay implements Checks.Listener {
    private final Terminal target;

    public Relay(Terminal target) {
      this.target = target;
    }

    @Override
    public void warning(Warning message) {
      target.warning(message);
    }

    @Override
    public void progress(String line) {
      target.progress(line);
    }
  }

  public void remark(String message) {
    print(err, message);
  }

  public void warning(Warning warning) {
    warn(warning.message());
  }

  public void warn(String message) {
    print(err, "warning: " + message);
  }

  /** Says why a verdict is an error or unknown. */
  public void explain(Verdict verdict, String reason) {
    print(err, verdict + ": " + reason);
  }

  /** A budget whose clock starts now, and whose progress is shown here. */
  public Budget budget(Options limits) {
    return new Budget(limits.nanos(), limits.bytes(), this::progress);
  }

  public void progress(String line) {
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
