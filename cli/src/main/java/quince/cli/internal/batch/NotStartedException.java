package quince.cli.internal.batch;

/** A job could not be run here. That says nothing of its question, so it gets no result. */
public final class NotStartedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotStartedException(String cause) {
    super(cause);
  }
}
