package quince.cli.internal.batch;

import java.util.List;

/** Runs jobs somewhere. */
public interface Runner extends AutoCloseable {
  /**
   * Any thread may call this. There is at least one answer.
   *
   * @throws NotStartedException if the job could not be run
   */
  List<JobVerdict> run(Task task);

  @Override
  void close();
}
