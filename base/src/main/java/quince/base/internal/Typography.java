package quince.base.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns what word processors and PDFs make of a text back into what its reader expects. */
public enum Typography {
  /** Only quotes and spaces, character for character, so that offsets stay as they are. */
  DATA("", ""),
  /** The same, for JSON and its comments. */
  JSON("", "# // /*"),
  /** For languages that write {@code &} and {@code |}. */
  SIGNS("∧=&;∨=|;≠=!=", "#"),
  /** The same, with comments that nest. */
  HOA("∧=&;∨=|", "/*"),
  /** For those that write {@code and} and {@code or}. Their quotes are all in one-line comments. */
  WORDS("∧= and ;∨= or ;≠=<>", "");

  private static final String QUOTES = "\"“”„‟";
  private static final String OPERATORS =
      "¬=!;∼=~;→=->;⇒=->;⟶=->;⊃=->;↔=<->;⇔=<->;⟷=<->;≡=<->;⇝=~>;↝=~>;≤=<=;⩽=<=;≥=>=;⩾=>=;×=*;∗=*;"
          + "−=-;–=-;‐=-;‑=-;…=..;·=.;⋅=.;∣=|;≔=:=;⊤= true ;⊥= false ;⟨=<;⟩=>;〈=<;〉=>;"
          + "⟪=<<;⟫=>>;《=<<;》=>>;«=<<;»=>>;≪=<<;≫=>>;⟦=[[;⟧=]];"
          + "□= G ;◻= G ;☐= G ;◇= F ;◊= F ;⋄= F ;♢= F ;♦= F ;○= X ;◯= X ;";

  private final String ownOperators;
  private final String commentStarts;

  Typography(String ownOperators, String commentStarts) {
    this.ownOperators = ownOperators;
    this.commentStarts = commentStarts;
  }

  /** What stands in quotes or in a comment is left as it is. */
  public String plain(String text) {
    if (isAscii(text)) {
      return text;
    }
    Map<Integer, String> operators = operators();
    StringBuilder plain = new StringBuilder(text.length());
    List<String> comments = commentStarts.isEmpty() ? List.of() : List.of(commentStarts.split(" "));
    for (int at = 0; at < text.length(); ) {
      int sign = text.codePointAt(at);
      int end = commentEnd(text, at, comments);
      if (end > at) {
        plain.append(text, at, end);
        at = end;
      } else if (QUOTES.indexOf(sign) >= 0) {
        at = copyQuoted(text, at, plain);
      } else {
        plain.append(operators.getOrDefault(sign, plain(sign)));
        at += Character.charCount(sign);
      }
    }
    return plain.toString();
  }

  /** Returns where the string ends. A straight quote is closed only by another. */
  private int copyQuoted(String text, int start, StringBuilder plain) {
    String closers = text.charAt(start) == '"' ? "\"" : QUOTES;
    plain.append('"');
    int at = start + 1;
    for (; at < text.length() && (text.charAt(at) != '\n' || this != WORDS); at++) {
      if (closers.indexOf(text.charAt(at)) >= 0) {
        plain.append('"');
        return at + 1;
      }
      plain.append(text.charAt(at));
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        plain.append(text.charAt(++at));
      }
    }
    return at;
  }

  /** Where the comment that starts here ends; here, if none does. */
  private int commentEnd(String text, int start, List<String> comments) {
    for (String opener : comments) {
      if (text.startsWith(opener, start)) {
        int end = opener.equals("/*") ? blockEnd(text, start) : text.indexOf('\n', start);
        return end < 0 ? text.length() : end;
      }
    }
    return start;
  }

  private int blockEnd(String text, int start) {
    int at = start + 2;
    for (int depth = 1; depth > 0 && at < text.length(); ) {
      int change =
          text.startsWith("*/", at) ? -1 : this == HOA && text.startsWith("/*", at) ? 1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    }
    return at;
  }

  private boolean keepsOffsets() {
    return this == DATA || this == JSON;
  }

  private String plain(int sign) {
    String text = Character.toString(sign);
    int type = Character.getType(sign);
    if (type == Character.SPACE_SEPARATOR || type == Character.FORMAT) {
      return keepsOffsets() || type == Character.SPACE_SEPARATOR ? " ".repeat(text.length()) : "";
    }
    Character.UnicodeBlock block = Character.UnicodeBlock.of(sign);
    boolean styled =
        block == Character.UnicodeBlock.MATHEMATICAL_ALPHANUMERIC_SYMBOLS
            || block == Character.UnicodeBlock.SUPERSCRIPTS_AND_SUBSCRIPTS
            || (block == Character.UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS
                && !Character.isLetter(sign));
    return styled && !keepsOffsets() ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
  }

  private Map<Integer, String> operators() {
    Map<Integer, String> operators = new HashMap<>();
    if (!keepsOffsets()) {
      for (String entry : (OPERATORS + ownOperators).split(";", -1)) {
        operators.put(entry.codePointAt(0), entry.substring(2));
      }
    }
    return operators;
  }

  private static boolean isAscii(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) > Byte.MAX_VALUE) {
        return false;
      }
    }
    return true;
  }
}
