package quince.base.internal;

import quince.base.InputException;
import quince.base.LimitException;
import quince.base.Warning;

/** What is said of failures and warnings. */
public final class Diagnostics {
  private Diagnostics() {}

  /** Says which kind of bad input or which limit it is; or names a fault in Quince, in one line. */
  public static String reason(RuntimeException failure) {
    if (failure instanceof InputException bad) {
      String kind =
          bad.isUndecidable() ? "undecidable" : bad.isUnsupported() ? "unsupported" : "malformed";
      return kind + ": " + bad.getMessage();
    }
    if (failure instanceof LimitException) {
      return String.valueOf(failure.getMessage());
    }
    String fault = "internal fault in Quince: " + failure;
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (frame.getClassName().startsWith("quince.")) {
        return fault + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
      }
    }
    return fault;
  }

  /** Warnings with one identity are given once. Each engine finds its own example of a fault. */
  public static Object identity(Warning warning) {
    return warning.kind() == Warning.Kind.DEADLOCK || warning.kind() == Warning.Kind.OVERFLOW
        ? warning.kind()
        : warning;
  }
}
