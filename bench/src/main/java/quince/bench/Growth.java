package quince.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.EuSize;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Destination;

/**
 * Measures how the operations on EU automata grow, fits curves, and plots sizes against their
 * bounds.
 */
@Command(
    name = "growth",
    description = "Measure every operation on EU automata over scalable families.")
final class Growth implements Callable<Integer> {
  @Option(names = "--out", paramLabel = "FOLDER", description = "Where the CSV files and plots go.")
  private Path folder = Path.of("target", "growth");

  @Option(names = "--largest", paramLabel = "N", description = "The largest member of each family.")
  private int largest = 8;

  @Option(
      names = "--limit",
      paramLabel = "S",
      description = "A family ends before the member that takes longer.")
  private double limit = 1;

  /** One measurement; the size is that of the result or, if that is no automaton, of the input. */
  private record Point(int n, double milliseconds, long bytes, EuSize size, double logBound) {}

  @Override
  public Integer call() throws IOException, RunnerException {
    Files.createDirectories(folder);
    StringBuilder rows =
        new StringBuilder(
            "operation,family,n,ms,allocated_bytes,states,formula,existential,universal,priorities,log2_bound\n");
    StringBuilder fits = new StringBuilder("operation,family,quantity,curve,r_squared\n");
    for (EuOperation operation : EuOperation.values()) {
      Plot plot = new Plot();
      boolean bounded = false;
      for (Family family : Family.values()) {
        List<Point> points = measure(operation, family);
        String key = name(operation) + "," + name(family);
        points.forEach(point -> rows.append(row(key, point)));
        fits.append(fit(key + ",states", points, point -> point.size().states()));
        fits.append(fit(key + ",formula", points, point -> point.size().formula()));
        fits.append(fit(key + ",ms", points, Point::milliseconds));
        bounded |= points.stream().anyMatch(point -> !Double.isNaN(point.logBound()));
        plot.add(
            name(family),
            name(family) + " bound",
            points.stream()
                .map(
                    p ->
                        new double[] {
                          p.n(),
                          Math.max(1, EuOperation.log(p.size().states())),
                          Math.max(1, p.logBound())
                        })
                .toList());
      }
      if (bounded) {
        plot.save(
            folder.resolve(name(operation) + ".png"),
            "States after " + name(operation),
            "n",
            "log2 of the states (at least 1)");
      }
    }
    Destination.of(folder.resolve("measurements.csv")).write(rows.toString());
    Destination.of(folder.resolve("fits.csv")).write(fits.toString());
    System.out.print(fits);
    return 0;
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private List<Point> measure(EuOperation operation, Family family) throws RunnerException {
    List<Point> points = new ArrayList<>();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try {
      for (int n = 1; n <= largest; n++) {
        EuOperation.Instance instance =
            operation
            .new Instance(family, n, new Budget((long) (limit * 1e9), Long.MAX_VALUE, line -> {}));
        // Counted around the operation alone: JMH's profiler would count its preparation too.
        long before = threads.getCurrentThreadAllocatedBytes();
        Object result = instance.run();
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        EuSize size =
            EuSize.of(result instanceof EuAutomaton automaton ? automaton : instance.input);
        double bound = operation.logBound(EuSize.of(instance.input), instance.propositions());
        points.add(new Point(n, time(operation, family, n), bytes, size, bound));
      }
    } catch (LimitException tooLarge) {
      System.err.println(name(operation) + " on " + name(family) + " ends at n = " + points.size());
    }
    return points;
  }

  private static double time(EuOperation operation, Family family, int n) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(EuBenchmark.class.getName())
        .forks(0)
        .warmupIterations(2)
        .measurementIterations(3)
        .verbosity(VerboseMode.SILENT);
    options
        .param("operation", operation.name())
        .param("family", family.name())
        .param("n", String.valueOf(n));
    return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
  }

  private static String row(String key, Point point) {
    EuSize size = point.size();
    return String.format(
        Locale.ROOT,
        "%s,%d,%.3f,%d,%d,%d,%d,%d,%d,%s\n",
        key,
        point.n(),
        point.milliseconds(),
        point.bytes(),
        size.states(),
        size.formula(),
        size.existential(),
        size.universal(),
        size.priorities(),
        Double.isNaN(point.logBound()) ? "" : String.format(Locale.ROOT, "%.1f", point.logBound()));
  }

  /** The better of a power and an exponential, by least squares on the logarithm. */
  private static String fit(String key, List<Point> points, ToDoubleFunction<Point> quantity) {
    if (points.size() < 3) {
      return key + ",too few points,\n";
    }
    SimpleRegression power = new SimpleRegression();
    SimpleRegression exponential = new SimpleRegression();
    for (Point point : points) {
      power.addData(Math.log(point.n()), Math.log(quantity.applyAsDouble(point)));
      exponential.addData(point.n(), Math.log(quantity.applyAsDouble(point)));
    }
    if (Double.isNaN(power.getRSquare())) {
      return key + ",constant,\n";
    }
    return power.getRSquare() >= exponential.getRSquare()
        ? String.format(
            Locale.ROOT,
            "%s,%.2f*n^%.2f,%.3f\n",
            key,
            Math.exp(power.getIntercept()),
            power.getSlope(),
            power.getRSquare())
        : String.format(
            Locale.ROOT,
            "%s,%.2f*%.2f^n,%.3f\n",
            key,
            Math.exp(exponential.getIntercept()),
            Math.exp(exponential.getSlope()),
            exponential.getRSquare());
  }
}
