package quince.check.internal.witness;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import quince.base.internal.Bits;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.check.internal.product.HistoryLabels;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.product.PathSearch;
import quince.model.internal.Game;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.FirstBlocks;
import quince.translate.internal.semantics.ClassicalForm;

/** Traces on the game of a {@link ClassicalForm}, told in the states of the user's game. */
public final class ListedTraces implements Prover {
  private final Claim claim;
  private final ClassicalForm classical;
  private final ListedEngine engine;
  private final BitSet starts;
  private final TraceCheck.Judge judge;

  public ListedTraces(Claim claim, ClassicalForm classical, ListedEngine engine) {
    this.claim = claim;
    this.classical = classical;
    this.engine = engine;
    BitSet initial = Coverage.listed(classical.setting());
    starts = Bits.of(initial.stream().map(state -> classical.origins()[state]).toArray());
    TraceCheck check = new TraceCheck(claim, classical.setting(), engine.budget);
    HistoryLabels labels =
        new HistoryLabels(check.sentences(), initial, classical.origins(), engine);
    judge =
        check.with(
            new TraceCheck.Labels(labels.size(), labels.starts(), labels::places, labels::holds));
  }

  @Override
  public boolean isAsCheapAs(Core sentence) {
    return Coverage.claimed(claim, sentence, classical.setting()).connective()
        == Connective.SOME_PATH;
  }

  @Override
  public Answer search() {
    Core path = FirstBlocks.path(claim, classical.setting(), engine.budget);
    return Answer.of(
        claim,
        PathSearch.plays(path, Coverage.listed(classical.setting()), claim.affirms(), engine)
            .map(plays -> () -> proof(plays.get())));
  }

  private Proof proof(List<Lasso> plays) {
    List<Lasso> found =
        plays.stream().map(play -> play.map(state -> classical.origins()[state])).toList();
    Flaws.requireNone(flaw(found));
    BitSet otherStarts = claim.affirms() ? new BitSet() : starts;
    Game shown = classical.shown();
    List<Lasso> shortest =
        Shortening.of(found, otherStarts, shown.graph(), judge::accepts, engine.budget);
    return new Proof(new Evidence.Traces(shortest), shown);
  }

  @Override
  public Optional<String> flaw(WitnessFile file) {
    return flaw(Flaws.traces(WitnessReader.read(file, classical.shown())));
  }

  private Optional<String> flaw(List<Lasso> traces) {
    List<Lasso> counted = traces.stream().filter(trace -> starts.get(trace.get(0))).toList();
    return Coverage.flaw(
            claim, counted.stream().mapToInt(trace -> trace.get(0)), starts, classical.shown())
        .or(() -> judge.flaw(counted, classical.shown()));
  }
}
