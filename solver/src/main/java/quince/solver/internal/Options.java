package quince.solver.internal;

import quince.check.Engine;
import quince.logic.Semantics;
import quince.model.internal.Deadlocks;
import quince.translate.internal.ltl.LtlTranslator;

/** How to check: the limits for each formula, and the choices that the user can make. */
public record Options(
    long nanos,
    long bytes,
    Deadlocks deadlocks,
    LtlTranslator translator,
    Engine engine,
    Semantics semantics,
    boolean sizes) {
  public static final Options DEFAULT =
      new Options(
          Long.MAX_VALUE,
          Long.MAX_VALUE,
          Deadlocks.STOP,
          LtlTranslator.BUILT_IN,
          Engine.AUTO,
          Semantics.CLASSICAL,
          false);

  public Options withLimits(long otherNanos, long otherBytes) {
    return new Options(otherNanos, otherBytes, deadlocks, translator, engine, semantics, sizes);
  }

  /** With the time that the report's work has left. Without a limit there is still none. */
  public Options after(Report done) {
    long spent = (long) (done.seconds().getOrDefault("total", 0.0) * 1e9);
    return nanos == Long.MAX_VALUE ? this : withLimits(nanos - spent, bytes);
  }

  public Options with(Deadlocks other) {
    return new Options(nanos, bytes, other, translator, engine, semantics, sizes);
  }

  public Options with(LtlTranslator other) {
    return new Options(nanos, bytes, deadlocks, other, engine, semantics, sizes);
  }

  public Options with(Engine other) {
    return new Options(nanos, bytes, deadlocks, translator, other, semantics, sizes);
  }

  public Options with(Semantics other) {
    return new Options(nanos, bytes, deadlocks, translator, engine, other, sizes);
  }

  /** Also counts the states of a model in BDDs, which takes time. */
  public Options withSizes() {
    return new Options(nanos, bytes, deadlocks, translator, engine, semantics, true);
  }
}
