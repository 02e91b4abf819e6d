package quince.check.internal.witness;

import java.util.Optional;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.WitnessFile;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;

/** Finds and checks the evidence for one formula. */
public interface Prover {

  /** Decides the formula by searching for its evidence, which is checked when it is read off. */
  Answer search();

  /**
   * Whether that search is about as cheap as deciding this sentence, the formula's usual
   * translation. The translation may have found an easier question, which the search cannot use.
   */
  boolean isAsCheapAs(Core sentence);

  /**
   * Why the file does not show the verdict; nothing if it does.
   *
   * @throws InputException if it does not fit the formula and the game
   */
  Optional<String> flaw(WitnessFile file);

  /**
   * Whether a sentence with one goal needs the deterministic automaton that a search for strategies
   * makes, or its goal is one of ATL's, whose automata are small.
   */
  static boolean isPlayedInRounds(Core sentence) {
    return sentence.connective() == Connective.EXISTS
        || (sentence.isPathQuantifier()
            && sentence.first().operands().stream().allMatch(Core::isSentence));
  }
}
