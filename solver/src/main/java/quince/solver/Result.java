package quince.solver;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quince.base.LimitException;
import quince.base.Warning;
import quince.check.internal.question.LoadedModel;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.report.Accounts;

/** What came of deciding one formula. */
public final class Result {
  final FormulaRun run;

  /** The model that it is about, if any. */
  final @Nullable LoadedModel subject;

  private final Verdict verdict;

  /** The verdicts are those for yes and no. */
  Result(FormulaRun run, @Nullable LoadedModel subject, Verdict yes, Verdict no) {
    this.run = run;
    this.subject = subject;
    verdict =
        run.holds()
            .map(holds -> holds ? yes : no)
            .orElse(
                run.failure().filter(LimitException.class::isInstance).isPresent()
                    ? Verdict.UNKNOWN
                    : Verdict.ERROR);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The formula's name in the model, or else its text. */
  public String name() {
    return run.name;
  }

  /** Why the verdict is unknown or an error; empty otherwise. */
  public String reason() {
    return run.reason();
  }

  /**
   * What stopped the verdict or, if there is one, its evidence: a {@link LimitException}, an {@link
   * quince.base.InputException}, or else a fault in Quince.
   */
  public Optional<RuntimeException> failure() {
    return run.failure();
  }

  /** For a satisfiable formula a model, and for an invalid one a countermodel. */
  public Optional<Model> model() {
    return Optional.ofNullable(run.findings().model()).map(Model::of);
  }

  /**
   * The witness of a true formula, or the counterexample to a false one, if the checker was asked
   * for evidence.
   */
  public Optional<Evidence> evidence() {
    return Optional.ofNullable(run.findings().proof()).map(Evidence::new);
  }

  /** Why a verdict has no evidence although that was asked for; empty otherwise. */
  public String whyNoEvidence() {
    return run.findings().absence();
  }

  /**
   * For a conjunction without a model, a least set of conjuncts that conflict, if the checker was
   * asked for cores.
   */
  public List<String> core() {
    return run.findings().core();
  }

  /**
   * What else to know of the verdict, such as that it holds only within bounds, or why evidence is
   * rejected; may be empty.
   */
  public String note() {
    return run.findings().note();
  }

  /**
   * What looked wrong during the check, such as a deadlock or a proposition that labels nothing.
   */
  public List<String> warnings() {
    return run.warnings().stream().map(Warning::message).toList();
  }

  /** The same with their kinds. */
  public List<Warning> diagnostics() {
    return run.warnings();
  }

  /** How the formula was read and decided, for a person; empty if it could not be read. */
  public String explanation() {
    return Accounts.text(run);
  }

  /** One line of JSON, with the verdict, the fragment, the engine, sizes and times. */
  public String toJson() {
    return Accounts.json(run, verdict.toString());
  }

  @Override
  public String toString() {
    return verdict() + "\t" + name();
  }
}
