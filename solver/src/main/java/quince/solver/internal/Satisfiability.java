package quince.solver.internal;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import quince.automata.internal.Alphabet;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.Trees;
import quince.base.internal.Bdds;
import quince.logic.internal.Fragments;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.Query;
import quince.solver.Verdict;
import quince.solver.internal.eu.Emptiness;
import quince.solver.internal.eu.Simplifier;
import quince.solver.internal.product.ExplicitEngine;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.tree.MsoAutomata;
import quince.translate.internal.tree.QctlAutomata;
import quince.translate.internal.tree.Toolbox;

/**
 * Questions about all Kripke structures. A model is reported only after the product engine agrees.
 */
public final class Satisfiability {
  private final Query query;
  private final Options options;
  private final Attempt attempt;

  /** The clock starts now. */
  public Satisfiability(Query query, Options options, Consumer<String> progress) {
    this.query = query;
    this.options = options;
    attempt = new Attempt(query, options, progress);
  }

  public Report satisfiable() {
    return attempt.report(query.name(), term -> findModel(term) ? Verdict.SAT : Verdict.UNSAT);
  }

  public Report valid() {
    return attempt.report(
        query.name(),
        term ->
            Attempt.truth(
                !findModel(Term.of(Operator.NOT, closed(term, Fragments.isLinear(term))))));
  }

  public Report equivalent(Query other) {
    return attempt.report(
        query.name() + " <=> " + other.name(),
        first -> {
          Term second = other.reader().get();
          boolean linear = Fragments.isLinear(first) && Fragments.isLinear(second);
          Term same = Term.of(Operator.IFF, closed(first, linear), closed(second, linear));
          return Attempt.truth(!findModel(Term.of(Operator.NOT, same)));
        });
  }

  /** On trees a path formula is read under A, which must come before any negation. */
  private static Term closed(Term term, boolean linear) {
    return term.isPathFormula() && !linear ? Terms.apply("A", term) : term;
  }

  private boolean findModel(Term formula) {
    attempt.engine = Engine.EU.toString();
    Setting.forFormula(formula);
    Bdds bdds = new Bdds(attempt.budget);
    Alphabet alphabet = new Alphabet(bdds);
    Toolbox tools = Simplifier.toolbox(bdds, options.translator());
    EuAutomaton automaton =
        formula.uses(Operator.Kind.MSO_ATOM)
            ? MsoAutomata.of(formula, alphabet, tools)
            : QctlAutomata.over(alphabet, tools)
                .forEmptiness(Translation.overTrees(onTrees(formula), attempt.budget));
    Optional<Game> found =
        attempt.timed(
            "solve",
            () -> Emptiness.model(tools.simplify().apply(automaton), Trees.LEAFLESS, alphabet));
    found.ifPresent(
        structure -> attempt.model = attempt.timed("recheck", () -> confirmed(structure, formula)));
    return found.isPresent();
  }

  /** A formula about linear time asks for one path. Without quantifiers, the model found is one. */
  private static Term onTrees(Term formula) {
    if (!Fragments.isLinear(formula)) {
      return formula;
    }
    Term onePath =
        formula.uses(Operator.Kind.QUANTIFIER)
            ? Terms.apply("AG", Term.count("<=", 1, Term.TRUE))
            : Term.TRUE;
    return Terms.and(Terms.apply("E", formula), onePath);
  }

  private Game confirmed(Game structure, Term formula) {
    Map<String, BitSet> labels = new LinkedHashMap<>();
    Mso.propositions(formula).forEach(name -> labels.put(name, structure.label(name)));
    Game game = structure.withLabels(labels);
    attempt.sizes.put("model_states", (long) game.size());
    Core sentence =
        Translation.of(
            formula,
            Query.Dialect.QUINCE,
            Setting.of(new Exploration(game, false)),
            attempt.budget,
            warning -> {});
    if (new ExplicitEngine(game, Engine.PRODUCT, options.translator(), attempt.budget)
        .holds(sentence, game.initial())
        .isEmpty()) {
      throw new IllegalStateException("the model that was found fails its check");
    }
    return game;
  }
}
