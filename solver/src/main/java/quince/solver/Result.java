package quince.solver;

import java.util.List;
import java.util.Optional;
import quince.solver.internal.Report;

/** What came of checking one formula. */
public final class Result {
  private final Report report;
  private final List<String> warnings;

  Result(Report report) {
    this(report, report.warnings());
  }

  Result(Report report, List<String> warnings) {
    this.report = report;
    this.warnings = List.copyOf(warnings);
  }

  public Verdict verdict() {
    return report.verdict();
  }

  /** The formula's name in the model, or else its text. */
  public String name() {
    return report.name();
  }

  /** Why the verdict is unknown or an error; empty otherwise. */
  public String reason() {
    return report.reason();
  }

  /** For a satisfiable formula a model, and for an invalid one a countermodel. */
  public Optional<Model> model() {
    return Optional.ofNullable(report.model()).map(Model::of);
  }

  /**
   * What looked wrong during the check, such as a deadlock or a proposition that labels nothing.
   */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return verdict() + "\t" + name();
  }
}
