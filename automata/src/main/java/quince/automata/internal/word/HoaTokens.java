package quince.automata.internal.word;

import java.util.function.Consumer;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;
import quince.automata.internal.grammar.HoaLexer;
import quince.base.internal.Parsing;
import quince.base.internal.Source;

/** The tokens of a HOA stream, without its comments and its aborted automata. */
final class HoaTokens extends HoaLexer {
  private final Source source;
  private final Consumer<Token> aborts;
  private boolean betweenAutomata = true;

  HoaTokens(CharStream input, Source source, Consumer<Token> aborts) {
    super(input);
    this.source = source;
    this.aborts = aborts;
  }

  @Override
  public Token nextToken() {
    if (betweenAutomata) {
      skipAborted();
    }
    Token token = afterComments();
    betweenAutomata = token.getType() == END;
    return token;
  }

  /** An automaton can be aborted after any token, so this looks ahead to its end. */
  private void skipAborted() {
    int start = _input.index();
    for (Token token = afterComments();
        token.getType() != END && token.getType() != EOF;
        token = afterComments()) {
      if (token.getType() == ABORT) {
        aborts.accept(token);
        start = _input.index();
      }
    }
    _input.seek(start);
    _hitEOF = false;
  }

  private Token afterComments() {
    Token token = super.nextToken();
    for (; token.getType() == COMMENT; token = super.nextToken()) {
      for (int depth = 1; depth > 0; _input.consume()) {
        if (_input.LA(1) == EOF) {
          throw Parsing.error(source, token, "this comment has no end; comments nest");
        }
        if (comesNext('/', '*') || comesNext('*', '/')) {
          depth += _input.LA(1) == '/' ? 1 : -1;
          _input.consume();
        }
      }
    }
    return token;
  }

  private boolean comesNext(char first, char second) {
    return _input.LA(1) == first && _input.LA(2) == second;
  }
}
