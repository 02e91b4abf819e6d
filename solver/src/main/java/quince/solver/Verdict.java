package quince.solver;

import java.util.Locale;

/** The answer to a question. */
public enum Verdict {
  TRUE,
  FALSE,
  SAT,
  UNSAT,
  /** A time or memory limit was reached. It is never a guess. */
  UNKNOWN,
  /** The formula is malformed for this model, or unsupported. */
  ERROR;

  /** The word that the command line prints. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
