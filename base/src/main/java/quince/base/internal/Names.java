package quince.base.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Users' names in messages. */
public final class Names {
  private static final int COMPARED_CHARACTERS = 64;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  private Names() {}

  /** For example: unknown agent 'evn'; the nearest known one is 'even'. */
  public static String unknown(String kind, String name, Collection<String> known) {
    return "unknown " + kind + " " + quote(name) + suggestion(name, known);
  }

  /** A clause that names the known name nearest to this one. */
  public static String suggestion(String name, Collection<String> known) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : known) {
      int distance = distance(comparable(name), comparable(candidate));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest == null ? "; there are none" : "; the nearest known one is " + quote(nearest);
  }

  /** The name in double quotes, with backslashes before quotes and backslashes. */
  public static String escaped(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** Undoes {@link #escaped}; text that is not in quotes stays as it is. */
  public static String unescaped(String text) {
    return text.startsWith("\"")
        ? text.substring(1, text.length() - 1).replaceAll("(?s)\\\\(.)", "$1")
        : text;
  }

  public static String quote(String name) {
    return "'" + oneLine(name) + "'";
  }

  /** Replaces control characters, so that text can neither break a line nor drive a terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS)).toLowerCase(Locale.ROOT);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** The name or, if that is taken, the first of "name (2)", "name (3)", ... that is not. */
  public static String numbered(String name, Set<String> taken) {
    String free = name;
    for (int copy = 2; taken.contains(free); copy++) {
      free = name + " (" + copy + ")";
    }
    return free;
  }
}
