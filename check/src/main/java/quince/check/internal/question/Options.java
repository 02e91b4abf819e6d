package quince.check.internal.question;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.check.Effort;
import quince.check.Engine;
import quince.logic.Semantics;
import quince.model.internal.Deadlocks;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * How to decide: the limits for each formula, and the choices that the user can make.
 *
 * @param evidence none means no evidence for a check, and a model if it is cheap
 * @param counts whether to count the states of a model in BDDs, which takes time
 */
public record Options(
    long nanos,
    long bytes,
    Deadlocks deadlocks,
    LtlTranslator translator,
    Engine engine,
    Semantics semantics,
    @Nullable Effort evidence,
    boolean counts,
    boolean cores,
    boolean twoAtOnce,
    Consumer<Warning> warnings,
    Consumer<String> progress) {
  public static final Options DEFAULT =
      new Options(
          Long.MAX_VALUE,
          Long.MAX_VALUE,
          Deadlocks.STOP,
          LtlTranslator.BUILT_IN,
          Engine.AUTO,
          Semantics.CLASSICAL,
          null,
          false,
          false,
          false,
          warning -> {},
          line -> {});
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  /** A copy of the options that is being changed. */
  public final class Draft {
    public long nanos = nanos();
    public long bytes = bytes();
    public Deadlocks deadlocks = deadlocks();
    public LtlTranslator translator = translator();
    public Engine engine = engine();
    public Semantics semantics = semantics();
    public @Nullable Effort evidence = evidence();
    public boolean counts = counts();
    public boolean cores = cores();
    public boolean twoAtOnce = twoAtOnce();
    public Consumer<Warning> warnings = warnings();
    public Consumer<String> progress = progress();
  }

  public Options with(Consumer<Draft> change) {
    Draft d = new Draft();
    change.accept(d);
    return new Options(
        d.nanos,
        d.bytes,
        d.deadlocks,
        d.translator,
        d.engine,
        d.semantics,
        d.evidence,
        d.counts,
        d.cores,
        d.twoAtOnce,
        d.warnings,
        d.progress);
  }

  public Options with(Engine other) {
    return with(draft -> draft.engine = other);
  }

  public Options with(Semantics other) {
    return with(draft -> draft.semantics = other);
  }

  public boolean wantsEvidence() {
    return evidence != null && evidence != Effort.NONE;
  }

  /** A budget whose clock starts now. */
  public Budget budget() {
    return new Budget(nanos, bytes, progress);
  }

  /** One for what is only to be looked at, which has a timeout in any case. */
  public Budget patient(long spentNanos) {
    return new Budget(
        nanos == Long.MAX_VALUE ? PATIENCE_NANOS : nanos - spentNanos, bytes, progress);
  }
}
