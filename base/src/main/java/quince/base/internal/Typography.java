package quince.base.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/**
 * Turns what word processors and PDFs make of a text back into what a language's reader expects.
 */
public enum Typography {
  /** Only quotes and spaces, character for character, so that offsets stay as they are. */
  DATA(""),
  /** For languages that write {@code &} and {@code |}. */
  SIGNS("∧=&;∨=|;≠=!="),
  /** For those that write {@code and} and {@code or}. */
  WORDS("∧= and ;∨= or ;≠=<>");

  private static final String QUOTES = "\"“”„‟";
  private static final String OPERATORS =
      "¬=!;∼=~;→=->;⇒=->;⟶=->;⊃=->;↔=<->;⇔=<->;⟷=<->;≡=<->;⇝=~>;↝=~>;≤=<=;⩽=<=;≥=>=;⩾=>=;×=*;∗=*;"
          + "−=-;–=-;‐=-;‑=-;…=..;·=.;⋅=.;∣=|;≔=:=;⊤= true ;⊥= false ;⟨=<;⟩=>;〈=<;〉=>;"
          + "⟪=<<;⟫=>>;《=<<;》=>>;«=<<;»=>>;≪=<<;≫=>>;⟦=[[;⟧=]];"
          + "□= G ;◻= G ;☐= G ;◇= F ;◊= F ;⋄= F ;♢= F ;♦= F ;○= X ;◯= X ;";

  private final String ownOperators;

  Typography(String ownOperators) {
    this.ownOperators = ownOperators;
  }

  /** What stands in quotes is left as it is. */
  public String plain(String text) {
    if (isAscii(text)) {
      return text;
    }
    Map<Integer, String> operators = operators();
    StringBuilder plain = new StringBuilder(text.length());
    String closers = "";
    for (int at = 0; at < text.length(); ) {
      int sign = text.codePointAt(at);
      at += Character.charCount(sign);
      if (closers.isEmpty() && QUOTES.indexOf(sign) >= 0) {
        closers = sign == '"' ? "\"" : QUOTES;
        plain.append('"');
      } else if (closers.isEmpty()) {
        plain.append(operators.getOrDefault(sign, plain(sign)));
      } else if (closers.indexOf(sign) >= 0 || sign == '\n') {
        closers = "";
        plain.append(sign == '\n' ? '\n' : '"');
      } else {
        plain.appendCodePoint(sign);
        if (sign == '\\' && at < text.length()) {
          plain.append(text.charAt(at++));
        }
      }
    }
    return plain.toString();
  }

  private String plain(int sign) {
    String text = Character.toString(sign);
    int type = Character.getType(sign);
    if (type == Character.SPACE_SEPARATOR || type == Character.FORMAT) {
      return this == DATA || type == Character.SPACE_SEPARATOR ? " ".repeat(text.length()) : "";
    }
    Character.UnicodeBlock block = Character.UnicodeBlock.of(sign);
    boolean styled =
        block == Character.UnicodeBlock.MATHEMATICAL_ALPHANUMERIC_SYMBOLS
            || block == Character.UnicodeBlock.SUPERSCRIPTS_AND_SUBSCRIPTS
            || (block == Character.UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS
                && !Character.isLetter(sign));
    return styled && this != DATA ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
  }

  private Map<Integer, String> operators() {
    Map<Integer, String> operators = new HashMap<>();
    if (this != DATA) {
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
