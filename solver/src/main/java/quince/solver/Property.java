package quince.solver;

import quince.logic.Formula;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;

/**
 * A formula to decide, with a name. One that is malformed is not refused here, but gets the verdict
 * {@link Verdict#ERROR}.
 */
public final class Property {
  final NamedFormula named;
  final boolean aboutEquilibria;

  Property(NamedFormula named, boolean aboutEquilibria) {
    this.named = named;
    this.aboutEquilibria = aboutEquilibria;
  }

  public static Property of(Formula formula) {
    Term term = term(formula);
    return new Property(NamedFormula.of(term.toString(), term), false);
  }

  /** A formula that is named by its text. */
  public static Property of(String text) {
    return of(text, "formula", 0);
  }

  /**
   * The same for one that stands in a file, for errors to point to; the line 0 means that the
   * source has no lines.
   */
  public static Property of(String text, String source, int line) {
    return new Property(
        NamedFormula.written(text, source, line, TermReader.Syntax.TEMPORAL), false);
  }

  /** The same for a sentence of monadic second-order logic. */
  public static Property ofMso(String text, String source, int line) {
    return new Property(NamedFormula.written(text, source, line, TermReader.Syntax.MSO), false);
  }

  static Term term(Formula formula) {
    return formula instanceof Term.Holder parsed ? parsed.term() : Term.parse(formula.toString());
  }

  public Property named(String name) {
    return new Property(
        new NamedFormula(name, named.origin(), named.reader(), named.dialect(), named.nash()),
        aboutEquilibria);
  }

  public String name() {
    return named.name();
  }

  @Override
  public String toString() {
    return name();
  }
}
