package quince.solver.internal.planner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Diagnostics;
import quince.check.internal.evidence.Proof;
import quince.check.internal.question.Options;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.model.internal.Game;

/**
 * One formula's way to its verdict, under one budget. Whatever goes wrong is kept as its failure.
 */
public final class FormulaRun {
  private static final Budget.Stage READING = new Budget.Stage("reading the formula", "", "");
  private static final Budget.Stage DECIDING = new Budget.Stage("deciding the formula", "", "");

  /**
   * What comes with a verdict, as far as it was asked for.
   *
   * @param absence why there is no proof
   * @param note what the user should know of the verdict
   */
  public record Findings(
      @Nullable Proof proof, @Nullable Game model, String absence, String note, List<String> core) {
    static Findings noting(String note) {
      return new Findings(null, null, "", note, List.of());
    }
  }

  public final String name;
  public final Log log = new Log();
  final Budget budget;

  /** With the warnings sent here. */
  final Options options;

  Findings findings = Findings.noting("");
  @Nullable RuntimeException failure;

  /** Set before the evidence is read off, whose sizes are not the verdict's. */
  @Nullable Map<String, Number> sizes;

  private final @Nullable Set<String> labels;
  private final List<Term> read = new ArrayList<>();
  private final Map<Object, Warning> warnings = Collections.synchronizedMap(new LinkedHashMap<>());
  private Optional<Boolean> holds = Optional.empty();

  /** The clock starts now. The labels are those of the model, whole or partial, if there is one. */
  FormulaRun(String name, @Nullable Set<String> labels, Options given) {
    this.name = name;
    this.labels = labels;
    budget = given.budget();
    options =
        given.with(
            draft ->
                draft.warnings =
                    warning -> warnings.putIfAbsent(Diagnostics.identity(warning), warning));
  }

  FormulaRun decide(NamedFormula formula, Predicate<Term> work) {
    try {
      holds =
          Optional.of(
              budget.timed("total", () -> budget.run(DECIDING, () -> work.test(read(formula)))));
    } catch (RuntimeException stopped) {
      fail(stopped, formula);
    }
    return this;
  }

  /** An error that has no place of its own gets the formula's. */
  RuntimeException fail(RuntimeException cause, NamedFormula formula) {
    String origin = formula.origin().get();
    failure =
        cause instanceof InputException bad && bad.place().isEmpty() && !origin.isEmpty()
            ? bad.at(origin)
            : cause;
    return failure;
  }

  Term read(NamedFormula formula) {
    Term term =
        budget.during(
            READING, () -> formula.read(labels == null ? Set.of() : labels, options.warnings()));
    read.add(term);
    return term;
  }

  /** Nothing if there is no verdict. */
  public Optional<Boolean> holds() {
    return holds;
  }

  /** What stopped the verdict or, if there is one, its evidence. */
  public Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Why there is no verdict; empty if there is one. */
  public String reason() {
    return holds.isPresent() ? "" : Diagnostics.reason(requireNonNull(failure));
  }

  public Findings findings() {
    return findings;
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }

  /** Nothing if it could not be read. */
  public Optional<Term> formula() {
    return read.stream().findFirst();
  }

  /**
   * With every A that is understood. Without a model, formulas about linear time are about one
   * play.
   */
  public List<Term> readings() {
    return labels == null && read.stream().allMatch(Fragments::isLinear)
        ? read
        : read.stream().map(PathFormulas::explicit).toList();
  }

  public Map<String, Number> sizes() {
    return sizes == null ? budget.sizes() : sizes;
  }

  /** The seconds spent on each phase. */
  public Map<String, Double> times() {
    return budget.seconds();
  }

  public double seconds() {
    return times().getOrDefault("total", 0.0);
  }

  /** For a drawing: what the verdict and its evidence have left of the timeout. */
  public Budget rest() {
    return options.patient((long) (seconds() * 1e9));
  }
}
