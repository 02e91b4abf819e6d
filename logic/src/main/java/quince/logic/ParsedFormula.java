package quince.logic;

import quince.logic.internal.Term;

/** Keeps the syntax tree out of the public surface. */
record ParsedFormula(Term term) implements Formula, Term.Holder {
  @Override
  public String fragment() {
    return term.fragment();
  }

  @Override
  public int alternationDepth() {
    return term.alternationDepth();
  }

  @Override
  public String toString() {
    return term.toString();
  }
}
