package quince.check.internal.witness;

import java.util.Optional;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.WitnessFile;
import quince.translate.internal.core.Core;

/** Finds and checks the evidence for one formula. */
public interface Prover {

  /** Decides the formula by searching for its evidence, which is checked when it is read off. */
  Answer search();

  /**
   * Whether that search is about as cheap as deciding this sentence, the formula's usual
   * translation.
   */
  default boolean isAsCheapAs(Core sentence) {
    return true;
  }

  /**
   * Why the file does not show the verdict; nothing if it does.
   *
   * @throws InputException if it does not fit the formula and the game
   */
  Optional<String> flaw(WitnessFile file);
}
