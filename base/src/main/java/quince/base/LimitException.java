package quince.base;

/** Time or memory ran out. The message says which, and where the work had got to. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
