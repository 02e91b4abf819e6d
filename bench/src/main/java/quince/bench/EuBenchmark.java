package quince.bench;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import quince.base.internal.Budget;

/** Times one operation on one member of a family. {@link Growth} picks the members. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class EuBenchmark {
  @Param public EuOperation operation = EuOperation.SIMULATION;

  @Param public Family family = Family.REQUESTS;

  @Param("2")
  public int n;

  private EuOperation.@Nullable Instance instance;

  @Setup(Level.Iteration)
  public void prepare() {
    instance = operation.new Instance(family, n, Budget.unlimited());
  }

  @Benchmark
  public Object run() {
    return requireNonNull(instance).run();
  }
}
