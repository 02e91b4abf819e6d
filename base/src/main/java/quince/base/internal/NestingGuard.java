package quince.base.internal;

import java.util.Set;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;

/** Refuses deep nesting as its tokens arrive, before a parser has spent memory on it. */
final class NestingGuard extends CommonTokenStream {
  private static final Set<String> OPENERS = Set.of("(", "[");
  private static final Set<String> CLOSERS = Set.of(")", "]");
  private static final Set<String> PREFIXES =
      Set.of("!", "~", "¬", "A", "E", "X", "F", "G", "AX", "AF", "AG", "EX", "EF", "EG");

  private final Source source;
  private int brackets;
  private int prefixes;

  NestingGuard(Source source, Lexer lexer) {
    super(lexer);
    this.source = source;
  }

  @Override
  protected int fetch(int wanted) {
    int fetched = super.fetch(wanted);
    for (int index = tokens.size() - fetched; index < tokens.size(); index++) {
      Token token = tokens.get(index);
      String text = token.getStopIndex() - token.getStartIndex() < 2 ? token.getText() : "";
      brackets += OPENERS.contains(text) ? 1 : CLOSERS.contains(text) ? -1 : 0;
      prefixes = PREFIXES.contains(text) ? prefixes + 1 : 0;
      if (brackets > Source.DEEPEST || prefixes > Source.DEEPEST) {
        throw Parsing.error(source, token, Source.TOO_DEEP);
      }
    }
    return fetched;
  }
}
