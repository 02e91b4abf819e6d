package quince.check.internal.witness;

import java.util.Optional;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
import quince.model.internal.Game;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Setting;
import quince.translate.internal.ltl.LtlTranslator;
import quince.translate.internal.semantics.ClassicalForm;

/** Picks the prover for a claim. */
public final class Provers {
  private Provers() {}

  /** The claim is that of the problem's formula. */
  public static Prover listed(
      Claim claim, ClassicalForm classical, LtlTranslator translator, Budget budget) {
    Setting<Game> setting = classical.setting();
    ListedEngine engine =
        new ListedEngine(
            setting.game(), Engine.PRODUCT, setting.semantics().memory(), translator, budget);
    return claim.isPath()
        ? new ListedTraces(claim, classical, engine, budget)
        : new ListedProver(claim, classical, engine, budget);
  }

  /** Nothing if the evidence needs listed states. */
  public static Optional<Prover> symbolic(
      Claim claim, Setting<SymbolicGame> setting, LtlTranslator translator) {
    if (!setting.game().isTotal()) {
      return Optional.empty();
    }
    return claim.isPath()
        ? SymbolicTraces.of(claim, setting, translator)
        : SymbolicProver.of(claim, setting, translator);
  }
}
