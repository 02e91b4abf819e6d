package quince.check.internal.methods;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.Question;
import quince.check.internal.semantics.ListedOracle;
import quince.check.internal.witness.ListedProver;
import quince.check.internal.witness.ListedTraces;
import quince.check.internal.witness.Prover;
import quince.check.internal.witness.SymbolicProver;
import quince.check.internal.witness.SymbolicTraces;
import quince.logic.Semantics;
import quince.logic.internal.Operator.Kind;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.semantics.ClassicalForm;

/** Picks the prover for a question's claim, to decide it with evidence or to judge a user's. */
public final class Provers {
  /** Why a formula has no prover, whatever its verdict. */
  public static final String NO_CLAIM =
      "only a formula that starts with a quantifier, a coalition, E or A, or is a path formula, has a witness;"
          + " a path with a quantifier on it has none";

  private Provers() {}

  public static Optional<Claim> claim(Question question) {
    return Claim.of(question.formula(), question.dialect());
  }

  static ClassicalForm classical(Question question, Semantics semantics, Budget budget) {
    return new ListedOracle(question.translator(), budget, question.warnings())
        .reduce(question.formula(), question.model().listed(semantics, budget));
  }

  /**
   * If evidence is wanted, its search gives the verdict, so nothing is solved twice. The usual way
   * is left for a search that cannot be made, or that would lose a shortcut of the sentence; that
   * one waits until the evidence is asked for.
   */
  static Answer decide(
      Question question,
      Core sentence,
      Function<Claim, Optional<Prover>> provers,
      BooleanSupplier usual,
      Budget budget) {
    return budget.timed("solve", () -> decide(question, sentence, provers, usual));
  }

  private static Answer decide(
      Question question,
      Core sentence,
      Function<Claim, Optional<Prover>> provers,
      BooleanSupplier usual) {
    Optional<Claim> claim = question.options().wantsEvidence() ? claim(question) : Optional.empty();
    Optional<Prover> prover;
    try {
      prover = claim.flatMap(provers);
      if (prover.isPresent()
          && Shortcut.SEARCH_DECIDES.applies(prover.get().isAsCheapAs(sentence))) {
        return prover.get().search();
      }
    } catch (InputException noEvidence) {
      prover = Optional.empty();
    }
    boolean holds = usual.getAsBoolean();
    Prover later = prover.filter(unused -> claim.orElseThrow().affirms() == holds).orElse(null);
    return new Answer(holds, later == null ? null : () -> proof(later));
  }

  private static Proof proof(Prover prover) {
    return requireNonNull(
            prover.search().proof(), "the search for evidence contradicts the verdict")
        .get();
  }

  /**
   * The evidence for a claim that holds. Where the run that showed it has none, the listed states
   * are searched.
   */
  public static Proof proof(Question question, Claim claim, Answer answer, Budget budget) {
    return answer.proof() != null ? answer.proof().get() : proof(listed(question, claim, budget));
  }

  /** Why the file does not show the claim; nothing if it does. */
  public static Optional<String> flaw(
      Question question, Claim claim, WitnessFile file, Budget budget) {
    Optional<Prover> onBdds =
        fitsBdds(question) && question.model().isOnBdds(budget)
            ? question.model().onBdds(budget, setting -> symbolic(question, claim, setting))
            : Optional.empty();
    return onBdds.isPresent()
        ? question.model().onBdds(budget, setting -> onBdds.get().flaw(file))
        : listed(question, claim, budget).flaw(file);
  }

  private static boolean fitsBdds(Question question) {
    return question.semantics().equals(Semantics.CLASSICAL)
        && !question.limitsSight()
        && !question.formula().uses(Kind.PAST);
  }

  /** Nothing if the evidence needs listed states. */
  static Optional<Prover> symbolic(Question question, Claim claim, Setting<SymbolicGame> setting) {
    if (!fitsBdds(question) || !setting.game().isTotal()) {
      return Optional.empty();
    }
    return claim.isPath()
        ? SymbolicTraces.of(claim, setting, question.translator())
        : SymbolicProver.of(claim, setting, question.translator());
  }

  private static Prover listed(Question question, Claim claim, Budget budget) {
    return listed(question, claim, classical(question, question.semantics(), budget), budget);
  }

  static Prover listed(Question question, Claim written, ClassicalForm form, Budget budget) {
    // Another semantics may have put a label in the place of the first block, or of its end.
    Claim claim = Claim.of(form.formula(), question.dialect()).orElse(null);
    if (claim == null || !claim.names().equals(written.names())) {
      throw InputException.unsupported(
          "under --semantics "
              + question.semantics().reading()
              + ", what makes this formula true or false is no labelling of the histories, so it has no witness");
    }
    ListedEngine engine = question.engine(form.setting(), Engine.PRODUCT, budget);
    return claim.isPath()
        ? new ListedTraces(claim, form, engine)
        : new ListedProver(claim, form, engine);
  }
}
