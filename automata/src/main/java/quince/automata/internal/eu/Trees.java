package quince.automata.internal.eu;

/** Which trees matter. An operation may change what an automaton does on the others. */
public enum Trees {
  ANY,
  /** Those in which every node has a child, such as the unwindings of Kripke structures. */
  LEAFLESS
}
