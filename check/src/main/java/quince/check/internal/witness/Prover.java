package quince.check.internal.witness;

import java.util.Optional;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.WitnessFile;
import quince.model.internal.Game;

/** Finds and checks the evidence for one formula. */
public interface Prover {
  /** Why a formula has no prover, whatever its verdict. */
  String NO_CLAIM =
      "only a formula that starts with a quantifier, a coalition, E or A, or is a path formula, has a witness;"
          + " a path with a quantifier on it has none";

  /** Evidence, and the game whose states it speaks of. That may be just a part of the model. */
  record Proof(Evidence evidence, Game game) {}

  /** The verdict that evidence can show. */
  boolean affirms();

  /** Evidence that has passed its check. The formula must have the verdict {@link #affirms}. */
  Proof prove();

  /**
   * Why the file does not show the verdict; nothing if it does.
   *
   * @throws InputException if it does not fit the formula and the game
   */
  Optional<String> flaw(WitnessFile file);
}
