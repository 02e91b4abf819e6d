package quince.check.internal.witness;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.WitnessReader;
import quince.check.internal.product.ExplicitEngine;
import quince.check.internal.product.HistoryLabels;
import quince.check.internal.product.PathSearch;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Openings;
import quince.translate.internal.semantics.Problem;

/** Traces on the game of a {@link Problem}, told in the states of the user's game. */
final class ListedTraces implements Prover {
  private final Claim claim;
  private final Problem problem;
  private final ExplicitEngine engine;
  private final Budget budget;
  private final BitSet starts;
  private final TraceCheck.Judge judge;

  ListedTraces(Claim claim, Problem problem, ExplicitEngine engine, Budget budget) {
    this.claim = claim;
    this.problem = problem;
    this.engine = engine;
    this.budget = budget;
    BitSet initial = Starts.listed(problem.setting());
    starts = Bits.of(initial.stream().map(state -> problem.origins()[state]).toArray());
    TraceCheck check = new TraceCheck(claim, problem.setting(), budget);
    HistoryLabels labels = new HistoryLabels(check.sentences(), initial, problem.origins(), engine);
    judge =
        check.with(
            new TraceCheck.Labels(labels.size(), labels.starts(), labels::places, labels::holds));
  }

  @Override
  public boolean affirms() {
    return claim.affirms();
  }

  @Override
  public Proof prove() {
    Core path = Openings.path(claim, problem.setting(), budget);
    List<Lasso> found =
        PathSearch.plays(path, Starts.listed(problem.setting()), affirms(), engine).stream()
            .map(play -> play.map(state -> problem.origins()[state]))
            .toList();
    Flaws.requireNone(flaw(found));
    return new Proof(
        new Evidence.Traces(
            Shortening.of(
                found,
                affirms() ? new BitSet() : starts,
                problem.shown().graph(),
                judge::accepts,
                budget)),
        problem.shown());
  }

  @Override
  public Optional<String> flaw(Source file) {
    return flaw(Flaws.traces(WitnessReader.read(file, problem.shown())));
  }

  private Optional<String> flaw(List<Lasso> traces) {
    List<Lasso> counted = traces.stream().filter(trace -> starts.get(trace.get(0))).toList();
    return Starts.flaw(
            claim, counted.stream().mapToInt(trace -> trace.get(0)), starts, problem.shown())
        .or(() -> judge.flaw(counted, problem.shown()));
  }
}
