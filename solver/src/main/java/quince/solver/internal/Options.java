package quince.solver.internal;

import quince.model.internal.Deadlocks;
import quince.translate.internal.ltl.LtlTranslator;

/** How to check: the limits for each formula, and the choices that the user can make. */
public record Options(long nanos, long bytes, Deadlocks deadlocks, LtlTranslator translator) {
  public static final Options DEFAULT =
      new Options(Long.MAX_VALUE, Long.MAX_VALUE, Deadlocks.STOP, LtlTranslator.BUILT_IN);
}
