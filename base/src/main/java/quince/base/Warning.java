package quince.base;

/** Something that looked wrong, but did not stop the work. */
public record Warning(Kind kind, String message) {
  /** What a warning is about. Later releases may add kinds. */
  public enum Kind {
    /** How a file or a formula was read. */
    READING,
    /** A formula names a proposition that labels no state. */
    UNKNOWN_PROPOSITION,
    /** A program has a state without a successor. */
    DEADLOCK,
    /** A program assigns a value that is out of range. */
    OVERFLOW,
    /** The model makes formulas true for want of states or plays. */
    VACUITY,
    /** MCMAS or EVE has a rule of its own here, or may give another verdict. */
    OTHER_TOOL,
    /** An option may not do what was meant, or some output is left out. */
    USAGE
  }

  @Override
  public String toString() {
    return message;
  }
}
