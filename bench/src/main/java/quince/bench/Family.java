package quince.bench;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.logic.internal.Term;

/** Scalable formulas whose automata the benchmarks work on. */
public enum Family {
  /** CTL: n requests, each of which can be granted. */
  REQUESTS {
    @Override
    String text(int n) {
      return IntStream.range(0, n)
          .mapToObj(i -> "AG (r" + i + " -> EF g" + i + ")")
          .collect(Collectors.joining(" & "));
    }
  },
  /** Counting: everywhere n children that can reach p, and n that have q. */
  COUNTING {
    @Override
    String text(int n) {
      return "AG (E>=" + n + " X EF p & E>=" + n + " X q)";
    }
  },
  /** The yardstick of level 0 of Da Costa, Laroussinie and Markey: t comes just n steps after s. */
  YARDSTICK_0 {
    @Override
    String text(int n) {
      return yardstick(n, "s", "t");
    }
  },
  /**
   * The body of their yardstick of level 1, in which an n-bit counter c, graduated by r, measures
   * n·2^n steps.
   */
  YARDSTICK_1 {
    @Override
    String text(int n) {
      return "AG (s | t -> r) & "
          + yardstick(n, "r", "r")
          + " & AG (s <-> r & !c & AX A (!c U r)) & AG (r & AX A (!r U t) -> A (c U t))"
          + " & AG (s -> AG ((c <-> "
          + "AX ".repeat(n)
          + "c) <-> AX A (!r U (!c & !r))))";
    }
  };

  abstract String text(int n);

  Term formula(int n) {
    return Term.parse(text(n));
  }

  /** Position 0 is left out, so that the two ends may have one name. */
  private static String yardstick(int n, String start, String end) {
    String before =
        IntStream.range(1, n)
            .mapToObj(k -> " & " + "AX ".repeat(k) + "!" + end)
            .collect(Collectors.joining());
    return "AG (" + start + " -> " + "AX ".repeat(n) + end + before + ")";
  }
}
