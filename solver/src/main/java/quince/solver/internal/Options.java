package quince.solver.internal;

import quince.model.internal.Deadlocks;
import quince.translate.internal.ltl.LtlTranslator;

/** How to check: the limits for each formula, and the choices that the user can make. */
public record Options(
    long nanos,
    long bytes,
    Deadlocks deadlocks,
    LtlTranslator translator,
    Engine engine,
    boolean sizes) {
  public static final Options DEFAULT =
      new Options(
          Long.MAX_VALUE,
          Long.MAX_VALUE,
          Deadlocks.STOP,
          LtlTranslator.BUILT_IN,
          Engine.AUTO,
          false);

  public Options withLimits(long otherNanos, long otherBytes) {
    return new Options(otherNanos, otherBytes, deadlocks, translator, engine, sizes);
  }

  public Options with(Deadlocks other) {
    return new Options(nanos, bytes, other, translator, engine, sizes);
  }

  public Options with(LtlTranslator other) {
    return new Options(nanos, bytes, deadlocks, other, engine, sizes);
  }

  public Options with(Engine other) {
    return new Options(nanos, bytes, deadlocks, translator, other, sizes);
  }

  /** Also counts the states of a model in BDDs, which takes time. */
  public Options withSizes() {
    return new Options(nanos, bytes, deadlocks, translator, engine, true);
  }
}
