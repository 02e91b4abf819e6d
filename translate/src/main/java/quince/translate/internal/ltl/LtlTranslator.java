package quince.translate.internal.ltl;

import quince.automata.internal.word.WordAutomaton;

/** Turns LTL into word automata over the same letters. */
public interface LtlTranslator {
  LtlTranslator BUILT_IN = new BuiltInTranslator();

  /** A parity automaton that may be nondeterministic; the built-in translator's is a Büchi one. */
  WordAutomaton nondeterministic(Ltl formula, LtlFactory factory);

  WordAutomaton deterministic(Ltl formula, LtlFactory factory);
}
