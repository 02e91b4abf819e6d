package quince.cluster.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import quince.base.LimitException;
import quince.base.internal.TextFiles;
import quince.cli.internal.Main;
import quince.cli.internal.batch.JobFile;
import quince.cli.internal.batch.JobVerdict;
import quince.cli.internal.batch.NotStartedException;
import quince.cli.internal.batch.Runner;
import quince.cli.internal.batch.Task;

/**
 * The program for {@code spark-submit}: {@code quince batch}, with each job a Spark task. Spark
 * runs it again if its machine is lost, and only the driver writes results.
 */
public final class Submit implements Runner {
  /** More jobs than a cluster has cores only wait in Spark's queue. */
  private static final int USUAL_PARALLEL = 256;

  private final JavaSparkContext spark;
  private final Path folder;

  private final int depth;
  private final Map<String, Broadcast<byte[]>> files = new ConcurrentHashMap<>();

  private Submit(JobFile jobs) {
    spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "quince batch"));
    folder = jobs.folder();
    depth =
        jobs.tasks().stream()
            .flatMap(task -> task.inputs().stream())
            .mapToInt(Submit::stepsUp)
            .max()
            .orElse(0);
  }

  /** The arguments are those of {@code quince batch}. */
  public static void main(String[] arguments) {
    System.exit(Main.batch(Submit::new, USUAL_PARALLEL, arguments));
  }

  private static int stepsUp(String file) {
    return (int) Stream.of(file.split("[/\\\\]")).filter(".."::equals).count();
  }

  @Override
  public List<JobVerdict> run(Task task) {
    Map<String, Broadcast<byte[]>> inputs = new HashMap<>();
    task.inputs().stream()
        .filter(name -> !Path.of(name).isAbsolute())
        .forEach(name -> inputs.put(name, files.computeIfAbsent(name, this::broadcast)));
    try {
      return spark.parallelize(List.of(task), 1).map(new Delivery(depth, inputs)).collect().get(0);
    } catch (Exception failure) { // Scala throws checked exceptions undeclared.
      if (failure.getCause() instanceof NotStartedException notStarted) {
        throw notStarted;
      }
      throw new LimitException(
          "Spark gave up on job "
              + task.id()
              + "; run the batch again to go on: "
              + String.valueOf(failure.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private Broadcast<byte[]> broadcast(String name) {
    try {
      return spark.broadcast(Files.readAllBytes(folder.resolve(name)));
    } catch (IOException failure) {
      throw TextFiles.failure(folder.resolve(name), "read", failure);
    }
  }

  @Override
  public void close() {
    spark.close();
  }
}
