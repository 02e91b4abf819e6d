package quince.solver.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.solver.Verdict;

/**
 * All that is known about one check.
 *
 * @param reason why the verdict is unknown or an error
 * @param formula none if it could not be read
 * @param readings each formula as it was read, with every A that is understood
 * @param sizes of the model, and the largest of each stage
 * @param seconds spent on each phase
 * @param model the model or countermodel that was found, if any
 * @param notes further lines for the user, by their kind
 */
public record Report(
    Verdict verdict,
    String name,
    String reason,
    @Nullable Term formula,
    Supplier<List<Term>> readings,
    String engine,
    Map<String, Number> sizes,
    Map<String, Double> seconds,
    @Nullable Game model,
    Map<String, List<String>> notes) {

  /** The kind of note that holds warnings. */
  public static final String WARNING = "warning";

  /** What looked wrong, where there was no listener to tell. */
  public List<String> warnings() {
    return notes.getOrDefault(WARNING, List.of());
  }

  /** The report on a formula that was refused unread. */
  public static Report refusal(NamedFormula query, InputException cause) {
    return new Report(
        Verdict.ERROR,
        query.name(),
        explain(cause, ""),
        null,
        List::of,
        "none",
        Map.of(),
        Map.of(),
        null,
        Map.of());
  }

  /** Says which kind of bad input it is, where, and why. */
  public static String explain(InputException cause, String origin) {
    return (cause.isUndecidable()
            ? "undecidable: "
            : cause.isUnsupported() ? "unsupported: " : "malformed: ")
        + (origin.isEmpty() ? "" : origin + ": ")
        + cause.getMessage();
  }

  /** Names a fault in Quince itself, in one line. */
  public static String explain(RuntimeException bug) {
    String place =
        Arrays.stream(bug.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("quince."))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
    return "internal fault in Quince: " + bug + place;
  }
}
