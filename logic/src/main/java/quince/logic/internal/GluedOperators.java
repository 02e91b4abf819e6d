package quince.logic.internal;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Guesses which operators a name such as {@code GFa} or {@code pUq} was meant to be. */
final class GluedOperators {
  private static final String PREFIXES = "EAXFGYOH";
  private static final String INFIXES = "URWS";

  /** Longer names are not taken apart, which bounds the search. */
  private static final int LONGEST = 80;

  private static final Pattern SHORT = Pattern.compile("\\p{Ll}[\\p{Nd}_]*");
  private static final Pattern FUTURE = Pattern.compile("([EAXFG]*[XFG])(\\p{L}.*)");
  private static final Pattern UNTIL = Pattern.compile("(\\p{Ll}\\P{Lu}*)U(\\p{Ll}\\P{Lu}*)");
  private static final Pattern CAPITALS = Pattern.compile("\\p{Lu}{2}\\P{Ll}*");

  private GluedOperators() {}

  /** Whether the name comes apart for some set of known names. */
  static boolean mayHide(String name) {
    return apart(name, other -> true).isPresent();
  }

  /**
   * The name with spaces around its operators. Any of them may stand beside a known name or a
   * single letter; future operators, which are glued most often, beside any word.
   */
  static Optional<String> apart(String name, Predicate<String> known) {
    if (name.length() > LONGEST
        || !TermPrinter.isBare(name)
        || Spellings.constant(name).isPresent()) {
      return Optional.empty();
    }
    return around(name, known.or(SHORT.asMatchPredicate())).or(() -> aroundAnyWord(name));
  }

  private static Optional<String> around(String text, Predicate<String> isOperand) {
    for (int at = 0; at < text.length() - 1; at++) {
      char letter = text.charAt(at);
      String left = text.substring(0, at);
      String right = text.substring(at + 1);
      if (at == 0
          ? PREFIXES.indexOf(letter) >= 0
          : INFIXES.indexOf(letter) >= 0 && isOperand.test(left)) {
        Optional<String> rest =
            isOperand.test(right) ? Optional.of(right) : around(right, isOperand);
        if (rest.isPresent()) {
          return Optional.of((left + " " + letter + " " + rest.get()).strip());
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> aroundAnyWord(String name) {
    Matcher until = UNTIL.matcher(name);
    if (until.matches()) {
      return Optional.of(until.group(1) + " U " + until.group(2));
    }
    Matcher future = FUTURE.matcher(name);
    return future.matches() && !isCapitalWord(future)
        ? Optional.of(future.group(1).replaceAll("[A-Z]", "$0 ") + future.group(2))
        : Optional.empty();
  }

  /** {@code FULL} and {@code GO} are words, but {@code FP} and {@code AGSAFE} may not be. */
  private static boolean isCapitalWord(Matcher future) {
    String rest = future.group(2);
    return (rest.length() == 1 && (PREFIXES + INFIXES).contains(rest))
        || (future.group(1).length() == 1 && CAPITALS.matcher(rest).matches());
  }
}
