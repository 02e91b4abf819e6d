package quince.base;

/** Time or memory ran out. The message says which, and where the work had got to. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What ended the work. */
  public enum Limit {
    TIME,
    MEMORY,
    /** The steps that were set aside for a try. */
    STEPS,
    /** The thread was interrupted. */
    CANCELLED,
    /** A fixed bound on some size, or the end of another process. */
    OTHER
  }

  private final Limit limit;

  public LimitException(String message) {
    this(Limit.OTHER, message);
  }

  public LimitException(Limit limit, String message) {
    super(message);
    this.limit = limit;
  }

  public Limit limit() {
    return limit;
  }
}
