package quince.translate.internal.semantics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import quince.base.InputException;
import quince.base.internal.FreshNames;
import quince.base.internal.Shortcut;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;

/**
 * Memoryful ATL* (Mogavero, Murano and Vardi, "Relentful Strategic Reasoning in Alternating-Time
 * Temporal Logic"): a path formula is read from the start of the history. Innermost first, each
 * quantifier's automaton is multiplied into the game, and the quantifier becomes a label there.
 */
public final class Memoryful {

  public static final String PRESENT = "(present)";
  private static final Term FIRST_POSITION = Terms.not(Term.of(Operator.YESTERDAY, Term.TRUE));

  private final Game shown;
  private final Oracle oracle;
  private final FreshNames names;
  private final Map<Term, Term> labelled = new HashMap<>();
  private Game game;
  private int[] origins;

  Memoryful(Game game, Oracle oracle) {
    shown = game;
    this.game = game;
    this.oracle = oracle;
    names = new FreshNames(game.propositions());
    origins = game.graph().vertices();
  }

  ClassicalForm reduce(Term formula) {
    Term reduced = rewrite(formula, true);
    if (Fragments.contains(reduced, Operator.PRESENT)) {
      throw InputException.malformed("'present' needs a coalition, E or A around it");
    }
    return new ClassicalForm(reduced, Setting.of(game), shown, origins);
  }

  /** At the start there is no history, and the two semantics agree. */
  private Term rewrite(Term term, boolean atStart) {
    return switch (term.kind()) {
      case LEAF, BOOLEAN -> Terms.map(term, operand -> rewrite(operand, atStart));
      case FUTURE, PAST -> Terms.map(term, operand -> rewrite(operand, false));
      case PATH, COALITION ->
          Shortcut.MEMORYFUL_AT_START.applies(atStart)
              ? Terms.map(term, goal -> withPresent(rewrite(goal, true), FIRST_POSITION))
              : label(term);
      case KNOWLEDGE -> {
        if (!Fragments.isLinear(term)
            || term.uses(Kind.FUTURE, Kind.QUANTIFIER)
            || Fragments.contains(term, Operator.PRESENT)) {
          throw InputException.unsupported(
              "in the memoryful semantics, knowledge can be only of the present state; use the classical semantics");
        }
        yield term;
      }
      case CONTEXT_COALITION, QUANTIFIER, BINDING, COUNTING, MSO_ATOM, PREFERENCE ->
          throw InputException.unsupported(
              "the memoryful semantics is defined only for ATL* with past operators, not for quantifiers, bindings, contexts or counting; use the classical semantics");
    };
  }

  private static Term withPresent(Term term, Term replacement) {
    return term.operator() == Operator.PRESENT
        ? replacement
        : Terms.map(term, operand -> withPresent(operand, replacement));
  }

  private Term label(Term quantified) {
    Term known = labelled.get(quantified);
    if (known == null) {
      boolean dual =
          quantified.operator() == Operator.SOME_PATH
              || quantified.operator() == Operator.CANNOT_AVOID;
      Term goal = withPresent(rewrite(quantified.first(), false), Term.atom(PRESENT));
      Term name = Term.atom(names.fresh("(memoryful)"));
      Oracle.Refinement refined =
          oracle.withHistory(game, quantified.names(), dual ? Terms.not(goal) : goal, name.name());
      game = refined.game();
      origins = Arrays.stream(refined.origins()).map(state -> origins[state]).toArray();
      known = dual ? Terms.not(name) : name;
      labelled.put(quantified, known);
    }
    return known;
  }
}
