package quince.logic.internal;

import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import quince.logic.internal.grammar.LogicLexer;

/** Reads the letters of temporal operators as names, so that MSO can call a set {@code X}. */
final class MsoLexer extends LogicLexer {
  MsoLexer(CharStream input) {
    super(input);
  }

  @Override
  public Token nextToken() {
    CommonToken token = new CommonToken(super.nextToken());
    if (List.of(LETTERS, PAST, INFIX, KNOWLEDGE, PRESENT, UNBIND).contains(token.getType())) {
      token.setType(NAME);
    }
    return token;
  }
}
