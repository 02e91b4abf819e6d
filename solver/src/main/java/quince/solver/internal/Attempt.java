package quince.solver.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.solver.Verdict;

/** The work on one formula, under one budget. Whatever goes wrong ends up in its report. */
final class Attempt {
  private static final Budget.Stage READING = new Budget.Stage("reading the formula", "", "");
  private static final Budget.Stage DECIDING = new Budget.Stage("deciding the formula", "", "");

  final Budget budget;
  final Map<String, Number> sizes = new LinkedHashMap<>();
  final Map<String, List<String>> notes = new LinkedHashMap<>();
  String engine = "none";
  @Nullable Game model;

  private final NamedFormula query;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<Term> read = new ArrayList<>();
  private @Nullable Set<String> labels;
  private Consumer<Warning> warnings =
      warning ->
          notes.computeIfAbsent(Report.WARNING, unused -> new ArrayList<>()).add(warning.message());
  private @Nullable Term formula;

  /** The clock starts now. */
  Attempt(NamedFormula query, Options options, Consumer<String> progress) {
    this.query = query;
    budget = new Budget(options.nanos(), options.bytes(), progress);
  }

  /** Says that the formulas are about a model, whole or partial, that has these labels. */
  void readOver(Set<String> modelLabels) {
    labels = modelLabels;
  }

  /** Sends the warnings about the formulas' text here, and not into the report. */
  void warnTo(Consumer<Warning> listener) {
    warnings = listener;
  }

  Report report(String name, Function<Term, Verdict> work) {
    Verdict verdict = Verdict.ERROR;
    String reason = "";
    try {
      verdict =
          timed("total", () -> budget.run(() -> budget.during(DECIDING, () -> work.apply(read()))));
    } catch (InputException bad) {
      String origin = query.origin().get();
      reason = Report.explain(bad, bad.place().isEmpty() ? origin : "");
    } catch (LimitException limit) {
      verdict = Verdict.UNKNOWN;
      reason = String.valueOf(limit.getMessage());
    } catch (RuntimeException bug) {
      reason = Report.explain(bug);
    }
    sizes.putAll(budget.peaks());
    return new Report(
        verdict, name, reason, formula, this::readings, engine, sizes, seconds, model, notes);
  }

  private Term read() {
    Term term = read(query);
    formula = term;
    return term;
  }

  /** Reads a formula of the question. */
  Term read(NamedFormula written) {
    Term term =
        budget.during(READING, () -> written.read(labels == null ? Set.of() : labels, warnings));
    read.add(term);
    return term;
  }

  /** Without a model, formulas about linear time are about one play, and no A is understood. */
  private List<Term> readings() {
    return labels == null && read.stream().allMatch(Fragments::isLinear)
        ? read
        : read.stream().map(PathFormulas::explicit).toList();
  }

  <T> T timed(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      double earlier = seconds.getOrDefault(phase, 0.0);
      seconds.put(phase, Math.round(earlier * 1e4 + (System.nanoTime() - start) / 1e5) / 1e4);
    }
  }

  static Verdict truth(boolean holds) {
    return holds ? Verdict.TRUE : Verdict.FALSE;
  }
}
