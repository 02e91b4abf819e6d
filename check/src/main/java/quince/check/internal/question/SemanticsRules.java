package quince.check.internal.question;

import java.util.List;
import java.util.Optional;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.internal.method.Requirement;
import quince.logic.Semantics;
import quince.logic.Semantics.Histories;
import quince.logic.Semantics.Reading;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;

/** Which semantics go with which formulas, and when they make no difference. */
public final class SemanticsRules {
  private record Subject(Semantics semantics, Term formula) {
    boolean isClassical() {
      return semantics.reading() == Reading.CLASSICAL;
    }

    boolean limitsSight() {
      return semantics.uniform() || Fragments.limitsSight(formula);
    }

    InputException refusal(String reason) {
      return InputException.unsupported("--semantics " + semantics.reading() + reason);
    }
  }

  /** What every method needs. */
  private static final List<Requirement<Subject>> RULES =
      List.of(
          Requirement.<Subject>of(
                  "perfect recall and information",
                  asked ->
                      asked.isClassical()
                          || (asked.semantics.hasRecall()
                              && (!asked.limitsSight()
                                  || asked.semantics.reading() == Reading.FLOATING)))
              .orElse(
                  asked ->
                      asked.refusal(
                          " is decided only with perfect recall and information; the classical semantics takes bounded memory and limited observation")),
          Requirement.<Subject>of(
                  "formulas without preference",
                  asked -> asked.isClassical() || !asked.formula.uses(Kind.PREFERENCE))
              .orElse(
                  asked ->
                      asked.refusal(" is not defined for preference; use the classical semantics")),
          Requirement.<Subject>of(
                  "histories of states",
                  asked ->
                      asked.semantics.histories() == Histories.STATES
                          || (asked.isClassical()
                              && !asked.limitsSight()
                              && asked.semantics.hasRecall()))
              .orUnsupported(
                  "--histories actions goes only with the classical semantics, perfect recall and perfect information; otherwise let the model's states record the actions"),
          Requirement.<Subject>of(
                  "temporal formulas",
                  asked ->
                      !asked.formula.uses(Kind.MSO_ATOM)
                          || (asked.isClassical() && asked.semantics.hasRecall()))
              .orUnsupported(
                  "MSO is read only on the unwinding; for labels on the states, write QCTL"));

  private SemanticsRules() {}

  /** Refuses a semantics that does not go with the formula. */
  public static void require(Semantics semantics, Term formula, Budget budget) {
    Subject subject = new Subject(semantics, formula);
    Optional<InputException> refusal =
        Requirement.firstUnmet(RULES, subject, budget).flatMap(rule -> rule.refuse(subject));
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  /** A memoryless strategy has no history to see or to lose. */
  public static Semantics effective(Semantics asked, Dialect dialect) {
    Semantics given =
        dialect == Dialect.MCMAS_MEMORYLESS
            ? asked.withUniform(true).withMemory(Math.max(1, asked.memory()))
            : asked;
    return given.memory() != 1
        ? given
        : given
            .with(Histories.STATES)
            .with(given.reading() == Reading.FLOATING ? Reading.CLASSICAL : given.reading());
  }

  /** Whether memory and uniformity leave the formula's verdict as it is. */
  public static boolean restrictsNothing(Semantics semantics, Term formula, boolean unfair) {
    boolean chooses = formula.uses(Kind.QUANTIFIER, Kind.CONTEXT_COALITION);
    if (!semantics.uniform() && semantics.hasRecall()) {
      return true;
    }
    return formula.uses(Kind.COALITION)
        ? Shortcut.MEMORYLESS_ATL.applies(
            !semantics.uniform()
                && !chooses
                && unfair
                && !formula.uses(Kind.PAST)
                && Fragments.isUnstarred(formula))
        : Shortcut.NOTHING_CHOSEN.applies(!chooses);
  }
}
