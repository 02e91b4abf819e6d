package quince.solver.internal.variants;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Graph;
import quince.base.internal.Shortcut;
import quince.base.internal.TupleNumbering;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.Mover;
import quince.solver.internal.Engine;
import quince.solver.internal.product.Arena;
import quince.solver.internal.product.ExplicitEngine;
import quince.solver.internal.product.Goal;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * Memoryful ATL* (Mogavero, Murano and Vardi, "Relentful Strategic Reasoning in Alternating-Time
 * Temporal Logic"): a path formula is read from the start of the history. Innermost first, each
 * quantifier's automaton is multiplied into the game, and the quantifier becomes a label there.
 */
final class Memoryful {
  private static final Budget.Stage STAGE =
      new Budget.Stage("adding the history to the model", "states", "states_with_past");
  private static final String PRESENT = "(present)";
  private static final Term FIRST_POSITION = Terms.not(Term.of(Operator.YESTERDAY, Term.TRUE));

  /** The copies of the game: before the present, at it, and after it. */
  private static final int PHASES = 3;

  private final Game shown;
  private final LtlTranslator translator;
  private final Budget budget;
  private final Consumer<String> warnings;
  private final FreshNames names;
  private final Map<Term, Term> labelled = new HashMap<>();
  private Game game;
  private int[] origins;

  Memoryful(Game game, LtlTranslator translator, Budget budget, Consumer<String> warnings) {
    shown = game;
    this.game = game;
    this.translator = translator;
    this.budget = budget;
    this.warnings = warnings;
    names = new FreshNames(game.propositions());
    origins = game.graph().vertices();
  }

  Problem reduce(Term formula) {
    Term reduced = rewrite(formula, true);
    if (Fragments.contains(reduced, Operator.PRESENT)) {
      throw InputException.malformed("'present' needs a coalition, E or A around it");
    }
    return new Problem(reduced, Setting.of(new Exploration(game, false)), shown, origins);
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
            || term.uses(Kind.FUTURE)
            || term.uses(Kind.QUANTIFIER)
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
      refine(quantified.names(), dual ? Terms.not(goal) : goal, name.name());
      known = dual ? Terms.not(name) : name;
      labelled.put(quantified, known);
    }
    return known;
  }

  private void refine(List<String> coalition, Term path, String label) {
    Game phased = phased();
    Term whole = Term.named(Operator.CAN, coalition, path);
    Setting<Game> setting = Setting.of(new Exploration(phased, false));
    Translation.of(
        whole, Dialect.QUINCE, setting, budget, warnings); // For its errors and warnings.
    Goal goal =
        new ExplicitEngine(phased, Engine.PRODUCT, translator, budget)
            .goals(
                Translation.paths(List.of(path), setting, budget, warning -> {}), phased.initial())
            .get(0);
    Goal.Region won =
        goal.winning(Mover.each(true, coalition.stream().mapToInt(game.agents()::indexOf)), false);
    budget.during(STAGE, () -> addHistory(goal, won, label));
  }

  private void addHistory(Goal goal, Goal.Region won, String label) {
    // A state is the history as past and as present, and the automaton's memory before its end.
    TupleNumbering states = new TupleNumbering();
    Arena arena = goal.arena();
    int[] starts = Bits.toArray(arena.starts());
    IntStream.range(0, starts.length / 2)
        .forEach(i -> states.number(starts[i], starts[starts.length / 2 + i], 0));
    Graph.Builder graph = new Graph.Builder();
    for (int state = 0; state < states.size(); state++) {
      int past = states.get(state, 0);
      int degree = arena.graph().degree(past) / 2;
      int memory = goal.read(states.get(state, 2), past).target();
      for (int index = 0; index < degree; index++) {
        graph.addEdge(
            states.number(
                arena.graph().successor(past, index),
                arena.graph().successor(past, degree + index),
                memory));
      }
      graph.endVertex();
      budget.reached(states.size());
    }
    int[] before =
        IntStream.range(0, states.size())
            .map(state -> arena.origin().applyAsInt(states.get(state, 0)))
            .toArray();
    game =
        game.refined(graph.build(), Bits.all(starts.length / 2), before)
            .withLabel(
                label,
                Bits.where(
                    states.size(), state -> won.has(states.get(state, 2), states.get(state, 1))));
    origins = Arrays.stream(before).map(state -> origins[state]).toArray();
  }

  /** A state of the past has its successors twice: as past, and then as present. */
  private Game phased() {
    int size = game.size();
    Graph.Builder graph = new Graph.Builder();
    for (int state = 0; state < PHASES * size; state++) {
      for (int phase : state < size ? new int[] {0, 1} : new int[] {2}) {
        Arrays.stream(game.graph().successors(state % size))
            .forEach(next -> graph.addEdge(phase * size + next));
      }
      graph.endVertex();
    }
    return game.refined(
            graph.build(),
            Bits.where(2 * size, state -> game.initial().get(state % size)),
            IntStream.range(0, PHASES * size).map(state -> state % size).toArray())
        .withLabel(PRESENT, Bits.where(2 * size, state -> state >= size));
  }
}
