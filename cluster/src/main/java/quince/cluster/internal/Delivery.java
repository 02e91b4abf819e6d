package quince.cluster.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import quince.cli.internal.batch.JobVerdict;
import quince.cli.internal.batch.Task;
import quince.cli.internal.batch.Workers;

/**
 * Runs a job on an executor, in a process of its own as in a local batch. Its files get the names
 * that they have at the driver, so that messages are the same.
 *
 * @param depth how many folders up a file's name may lead
 */
record Delivery(int depth, Map<String, Broadcast<byte[]>> inputs)
    implements Function<Task, List<JobVerdict>> {
  private static final Map<Path, Workers> WORKERS = new ConcurrentHashMap<>();
  private static final Set<Path> WRITTEN = new HashSet<>();

  @Override
  public List<JobVerdict> call(Task task) throws IOException {
    Path folder =
        Path.of(SparkFiles.getRootDirectory(), "quince-job/".repeat(depth + 1)).toAbsolutePath();
    synchronized (WRITTEN) {
      Files.createDirectories(folder);
      for (Map.Entry<String, Broadcast<byte[]>> input : inputs.entrySet()) {
        Path file = folder.resolve(input.getKey());
        if (!WRITTEN.contains(file.normalize())) {
          Files.createDirectories(file.normalize().resolveSibling(""));
          Files.write(file.normalize(), input.getValue().value());
          WRITTEN.add(file.normalize());
        }
      }
    }
    return WORKERS.computeIfAbsent(folder, Workers::new).run(task);
  }
}
