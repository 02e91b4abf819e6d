package quince.base;

/** A model, formula or option that Quince cannot accept. The message says where and why. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private enum Cause {
    SYNTAX,
    MALFORMED,
    UNSUPPORTED,
    UNDECIDABLE
  }

  private final Cause cause;

  private final String place;

  private InputException(String message, Cause cause, String place) {
    super(message);
    this.cause = cause;
    this.place = place;
  }

  /** The input does not fit its language's grammar, which is one way to be malformed. */
  public static InputException syntaxError(String message) {
    return new InputException(message, Cause.SYNTAX, "");
  }

  /** The input breaks a rule of its language. */
  public static InputException malformed(String message) {
    return new InputException(message, Cause.MALFORMED, "");
  }

  /** The input is well formed, but asks for something that this version does not do. */
  public static InputException unsupported(String message) {
    return new InputException(message, Cause.UNSUPPORTED, "");
  }

  /** The input is well formed, but asks a kind of question that no algorithm decides. */
  public static InputException undecidable(String message) {
    return new InputException(message, Cause.UNDECIDABLE, "");
  }

  /** Whether the input is well formed but unsupported, as all that is undecidable is. */
  public boolean isUnsupported() {
    return cause == Cause.UNSUPPORTED || cause == Cause.UNDECIDABLE;
  }

  /** Whether the question is of an undecidable kind. */
  public boolean isUndecidable() {
    return cause == Cause.UNDECIDABLE;
  }

  public boolean isSyntaxError() {
    return cause == Cause.SYNTAX;
  }

  /** The same error, with a place such as {@code file:line:column} in front of its message. */
  public InputException at(String where) {
    return new InputException(where + ": " + getMessage(), cause, where);
  }

  /** Where the error is; empty if the message does not start with that. */
  public String place() {
    return place;
  }
}
