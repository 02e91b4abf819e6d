package quince.base;

/** A model, formula or option that Quince cannot accept. The message says where and why. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean unsupported;

  private InputException(String message, boolean unsupported) {
    super(message);
    this.unsupported = unsupported;
  }

  /** The input breaks a rule of its language. */
  public static InputException malformed(String message) {
    return new InputException(message, false);
  }

  /** The input is well formed, but asks for something that this version does not do. */
  public static InputException unsupported(String message) {
    return new InputException(message, true);
  }

  /** Whether the input is well formed but unsupported. */
  public boolean isUnsupported() {
    return unsupported;
  }
}
