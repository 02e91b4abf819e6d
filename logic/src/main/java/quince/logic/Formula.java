package quince.logic;

import quince.base.internal.Source;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;

/**
 * A formula of any of Quince's logics. Formulas are immutable, and equal when they have the same
 * syntax tree. Obtain them from {@link #parse}; do not implement this interface.
 */
public interface Formula {
  /**
   * Reads a formula.
   *
   * @throws quince.base.InputException on a syntax error, with its line and column
   */
  static Formula parse(String text) {
    return new ParsedFormula(Term.parse(text));
  }

  /**
   * Reads a sentence of monadic second-order logic.
   *
   * @throws quince.base.InputException on a syntax error, with its line and column
   */
  static Formula parseMso(String text) {
    return new ParsedFormula(TermReader.read(new Source("formula", text), TermReader.Syntax.MSO));
  }

  /** The name of the smallest known logic that holds this formula, such as {@code ATL*}. */
  String fragment();

  /** The most switches between existential and universal quantifiers that depend on each other. */
  int alternationDepth();

  /** Text that {@link #parse} or {@link #parseMso} reads back as this formula. */
  @Override
  String toString();
}
