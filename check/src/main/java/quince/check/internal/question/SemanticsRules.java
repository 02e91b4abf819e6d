package quince.check.internal.question;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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

    boolean isInformed() {
      return !semantics.uniform() && !Fragments.limitsSight(formula);
    }

    boolean suitsReading() {
      return isClassical()
          || (semantics.hasRecall() && (isInformed() || semantics.reading() == Reading.FLOATING));
    }

    boolean suitsPreference() {
      return isClassical() || !formula.uses(Kind.PREFERENCE);
    }

    boolean suitsHistories() {
      return semantics.histories() == Histories.STATES
          || (isClassical() && isInformed() && semantics.hasRecall());
    }

    boolean suitsMso() {
      return !formula.uses(Kind.MSO_ATOM) || (isClassical() && semantics.hasRecall());
    }
  }

  /** What every method needs. */
  private static final List<Requirement<Subject>> RULES =
      List.of(
          Requirement.of("perfect recall and information", Subject::suitsReading)
              .orElse(
                  byReading(
                      " is decided only with perfect recall and information; the classical semantics takes bounded memory and limited observation")),
          Requirement.of("formulas without preference", Subject::suitsPreference)
              .orElse(byReading(" is not defined for preference; use the classical semantics")),
          Requirement.of("histories of states", Subject::suitsHistories)
              .orUnsupported(
                  "--histories actions goes only with the classical semantics, perfect recall and perfect information; otherwise let the model's states record the actions"),
          Requirement.of("temporal formulas", Subject::suitsMso)
              .orUnsupported(
                  "MSO is read only on the unwinding; for labels on the states, write QCTL"));

  private SemanticsRules() {}

  private static Function<Subject, InputException> byReading(String reason) {
    return asked -> InputException.unsupported("--semantics " + asked.semantics.reading() + reason);
  }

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
    if (!formula.uses(Kind.COALITION)) {
      return Shortcut.NOTHING_CHOSEN.applies(!chooses);
    }
    boolean atl = !chooses && !formula.uses(Kind.PAST) && Fragments.isUnstarred(formula);
    return Shortcut.MEMORYLESS_ATL.applies(atl && unfair && !semantics.uniform());
  }
}
