package quince.logic.internal;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Source;

/**
 * A formula to check.
 *
 * @param name what the verdict line shows
 * @param origin where it was written, for messages
 * @param reader gives the formula, or throws if it is malformed
 * @param nash the same question about Nash equilibria, if it is one
 */
public record NamedFormula(
    String name,
    Supplier<String> origin,
    Supplier<Term> reader,
    Dialect dialect,
    @Nullable NashQuestion nash) {
  public NamedFormula(
      String name, Supplier<String> origin, Supplier<Term> reader, Dialect dialect) {
    this(name, origin, reader, dialect, null);
  }

  /** A formula that Quince or a program made. */
  public static NamedFormula of(String name, Term formula) {
    return new NamedFormula(name, () -> "", () -> formula, Dialect.QUINCE);
  }

  /**
   * The formula as it is read over a model with these labels. MCMAS's quantifiers are all over
   * strategies, even those that no binding uses, so none stays on a path.
   */
  public Term read(Set<String> labels, Consumer<Warning> warnings) {
    return dialect == Dialect.QUINCE
        ? Spellings.settle(reader.get(), labels, warnings)
        : PathFormulas.offPaths(reader.get());
  }

  /** A formula in Quince's grammar, named by its text. The line is 0 if its source has no lines. */
  public static NamedFormula written(
      String text, String source, int line, TermReader.Syntax syntax) {
    return new NamedFormula(
        text.strip(),
        () -> line == 0 ? source : source + ":" + line,
        () -> TermReader.read(new Source(source, text, Math.max(1, line)), syntax),
        Dialect.QUINCE);
  }
}
