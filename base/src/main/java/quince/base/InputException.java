package quince.base;

/** A model, formula or option that Quince cannot accept. The message says where and why. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private enum Cause {
    MALFORMED,
    UNSUPPORTED,
    UNDECIDABLE
  }

  private final Cause cause;

  private InputException(String message, Cause cause) {
    super(message);
    this.cause = cause;
  }

  /** The input breaks a rule of its language. */
  public static InputException malformed(String message) {
    return new InputException(message, Cause.MALFORMED);
  }

  /** The input is well formed, but asks for something that this version does not do. */
  public static InputException unsupported(String message) {
    return new InputException(message, Cause.UNSUPPORTED);
  }

  /** The input is well formed, but asks a kind of question that no algorithm decides. */
  public static InputException undecidable(String message) {
    return new InputException(message, Cause.UNDECIDABLE);
  }

  /** Whether the input is well formed but unsupported, as all that is undecidable is. */
  public boolean isUnsupported() {
    return cause != Cause.MALFORMED;
  }

  /** Whether the question is of an undecidable kind. */
  public boolean isUndecidable() {
    return cause == Cause.UNDECIDABLE;
  }
}
