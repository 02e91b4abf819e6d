package quince.translate.internal.rewrite;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.not;
import static quince.logic.internal.Terms.or;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.automata.internal.Alphabet;
import quince.automata.internal.word.WordAutomaton;
import quince.automata.internal.word.WordAutomaton.Edge;
import quince.base.internal.Bdds;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.translate.internal.ltl.LtlFactory;
import quince.translate.internal.ltl.LtlTerms;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * A path quantifier of CTL* in QCTL, under both semantics (Da Costa, Laroussinie and Markey,
 * "Quantified CTL: expressiveness and model checking", Remark 12 and Proposition 13). That a Büchi
 * automaton accepts some path is a fixpoint νZ.μY, with a proposition for each of its states.
 */
final class PathFixpoints {
  private final FreshNames names;
  private final Alphabet alphabet;

  /** For a state formula, a proposition that may hold only where it does. */
  private final Map<Term, Term> marks = new LinkedHashMap<>();

  private PathFixpoints(FreshNames names, Budget budget) {
    this.names = names;
    alphabet = new Alphabet(new Bdds(budget));
  }

  /** The goal must be in negation normal form, and its state formulas in QCTL. */
  static Term of(Operator quantifier, Term goal, FreshNames names, Budget budget) {
    PathFixpoints fixpoints = new PathFixpoints(names, budget);
    return quantifier == Operator.SOME_PATH
        ? fixpoints.somePath(fixpoints.marked(goal, true))
        : not(fixpoints.somePath(not(fixpoints.marked(goal, false))));
  }

  private Term marked(Term path, boolean positive) {
    if (path.isPlainBoolean()) {
      return path;
    }
    if (path.isPathFormula()) {
      return Terms.map(path, operand -> marked(operand, positive));
    }
    Term mark =
        marks.computeIfAbsent(
            positive ? path : not(path), unused -> Term.atom(names.fresh("holds")));
    return positive ? mark : not(mark);
  }

  private Term somePath(Term ltl) {
    LtlFactory factory = new LtlFactory(alphabet.bdds());
    WordAutomaton automaton =
        LtlTranslator.BUILT_IN.nondeterministic(
            new LtlTerms(factory, alphabet).convert(ltl), factory);
    List<Term> outer = propositions("run", automaton.size());
    List<Term> inner = propositions("reach", automaton.size());
    List<Term> closed = new ArrayList<>();
    List<Term> within = new ArrayList<>();
    for (int state = 0; state < automaton.size(); state++) {
      Term step =
          or(automaton.edges(state).stream().map(edge -> step(edge, outer, inner)).toList());
      closed.add(implies(step, inner.get(state)));
      within.add(implies(outer.get(state), inner.get(state)));
    }
    List<Term> rules = new ArrayList<>(List.of(outer.get(0)));
    marks.forEach((state, mark) -> rules.add(apply("AG", implies(mark, state))));
    rules.add(
        block(
            Operator.FORALL,
            inner.stream(),
            implies(apply("AG", and(closed)), apply("AG", and(within)))));
    return block(
        Operator.EXISTS, Stream.concat(marks.values().stream(), outer.stream()), and(rules));
  }

  private Term step(Edge edge, List<Term> outer, List<Term> inner) {
    if (edge.priority() > 1) {
      throw new IllegalStateException("not a Büchi automaton");
    }
    Term letters = LtlTerms.letters(edge.label(), alphabet, Term::atom);
    return edge.target() == WordAutomaton.ACCEPT
        ? letters
        : and(letters, apply("EX", (edge.priority() == 0 ? outer : inner).get(edge.target())));
  }

  private List<Term> propositions(String stem, int count) {
    return IntStream.range(0, count).mapToObj(i -> Term.atom(names.fresh(stem + i))).toList();
  }

  private static Term block(Operator quantifier, Stream<Term> atoms, Term body) {
    return Terms.block(quantifier, atoms.map(Term::name).toList(), body);
  }
}
