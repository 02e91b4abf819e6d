package quince.base.internal;

/** The budget ran out. The message says which limit, and where the work had got to. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
