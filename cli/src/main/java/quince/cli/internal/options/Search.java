package quince.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Proof;
import quince.check.internal.witness.Prover;
import quince.cli.internal.terminal.Terminal;
import quince.logic.internal.NamedFormula;
import quince.solver.Verdict;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;

/**
 * What came of looking for the evidence behind a verdict.
 *
 * @param cause why there is none
 * @param report that of the search, which has a reason if it failed
 */
public record Search(@Nullable Proof proof, String cause, Report report) {
  /** The evidence is partial if BDDs gave the verdict. */
  public static Search of(
      LoadedModel model, NamedFormula query, Options options, Report verdict, Terminal terminal) {
    boolean holds = verdict.verdict() == Verdict.TRUE;
    List<Proof> found = new ArrayList<>();
    List<String> causes = new ArrayList<>();
    Report report =
        new Job(model, query, options, terminal::warning, terminal::progress)
            .prove(
                verdict.engine().equals(Engine.SYMBOLIC.toString())
                    ? Engine.SYMBOLIC
                    : Engine.PRODUCT,
                prover ->
                    prover
                            .map(Prover::search)
                            .map(Answer::proof)
                            .map(proof -> found.add(proof.get()))
                            .orElse(false)
                        ? true
                        : causes.add(
                            prover.isEmpty()
                                ? Prover.NO_CLAIM
                                : "this formula has one only when it is " + !holds));
    return new Search(
        found.isEmpty() ? null : found.get(0), report.reason() + String.join("", causes), report);
  }
}
