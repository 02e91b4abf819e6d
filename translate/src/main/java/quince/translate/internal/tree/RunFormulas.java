package quince.translate.internal.tree;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.block;
import static quince.logic.internal.Terms.exists;
import static quince.logic.internal.Terms.forall;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.not;
import static quince.logic.internal.Terms.or;
import static quince.logic.internal.Terms.spell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.automata.internal.Alphabet;
import quince.automata.internal.alternating.Transition;
import quince.automata.internal.eu.Constraint;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.Operations;
import quince.automata.internal.eu.Pair;
import quince.automata.internal.parity.Move;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.FreshNames;
import quince.base.internal.Numbering;
import quince.base.internal.Priorities;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.translate.internal.ltl.LtlTerms;

/**
 * Writes "the tree has an accepting run" for an automaton without alternation (Laroussinie and
 * Markey, "Arbitrary-arity Tree Automata and QCTL", Theorems 37 and 44). States are labels in
 * binary; a spare code stands for the state that accepts everything.
 */
public final class RunFormulas {
  private final EuAutomaton automaton;
  private final Alphabet alphabet;
  private final Numbering<Long> states;
  private final FreshNames names;

  public RunFormulas(EuAutomaton automaton, Alphabet alphabet) {
    this.automaton = automaton;
    this.alphabet = alphabet;
    states = automaton.states();
    names = new FreshNames(alphabet.names());
  }

  /** How to speak of one node of the tree. */
  private record Node(Function<String, Term> has, List<String> digits) {
    Term spells(int code) {
      return spell(code, digits.stream().map(has).toList());
    }
  }

  /** A formula of EQ²CTL, right on all trees. */
  public Term qctl() {
    Node node = new Node(Term::atom, digits("q", states.size() + 1));
    int widest = automaton.pairs().mapToInt(Pair::width).max().orElse(0);
    Node slot = new Node(Term::atom, digits("e", widest + 1));
    Term marked = Term.atom(names.fresh("b"));
    List<Term> rules = new ArrayList<>(List.of(node.spells(0)));
    rules.add(apply("AG", transitions(node, pair -> childrenInQctl(pair, node, slot))));
    for (int place = 1; place <= widest; place++) {
      Term there = slot.spells(place);
      Term single =
          or(apply("AX", implies(there, marked)), apply("AX", implies(there, not(marked))));
      rules.add(apply("AG", single));
    }
    List<Term> bad = new ArrayList<>();
    for (int odd : oddPriorities()) {
      Term recurs = apply("AGAF", implies(marked, withPriority(node, priority -> priority == odd)));
      bad.add(
          and(recurs, apply("EFEG", and(marked, withPriority(node, priority -> priority >= odd)))));
    }
    Term continues = apply("AG", implies(marked, apply("EX", marked)));
    Term subtree =
        and(marked, continues, apply("AG", implies(not(marked), apply("AX", not(marked)))));
    rules.add(implies(subtree, not(or(bad))));
    List<String> labels = Stream.concat(node.digits().stream(), slot.digits().stream()).toList();
    return block(Operator.EXISTS, labels, forall(marked.name(), and(rules)));
  }

  /** AX stands outside the conjunction over E; inside, as printed, an empty E would ignore U. */
  private Term childrenInQctl(Pair pair, Node node, Node slot) {
    List<Term> conjuncts = new ArrayList<>();
    List<Term> excuses = new ArrayList<>(List.of(entry(pair.rest(), node)));
    for (Transition entry : pair.listed()) {
      Term there = slot.spells(conjuncts.size() + 1);
      conjuncts.add(apply("EX", and(there, entry(entry, node))));
      excuses.add(there);
    }
    conjuncts.add(or(excuses) == Term.TRUE ? Term.TRUE : apply("AX", or(excuses)));
    return and(conjuncts);
  }

  /** A sentence of MSO, right on all trees. */
  public Term mso() {
    if (!Collections.disjoint(alphabet.names(), List.of(Mso.EDGE, Mso.ROOT))) {
      throw InputException.unsupported("MSO cannot speak of a proposition called edge or root");
    }
    List<String> digits = digits("Q", states.size() + 1);
    Function<String, Node> at = x -> new Node(name -> member(name, x), digits);
    String x = names.fresh("x");
    List<Term> rules = new ArrayList<>();
    rules.add(forall(x, implies(member(Mso.ROOT, x), at.apply(x).spells(0))));
    rules.add(forall(x, transitions(at.apply(x), pair -> childrenInMso(pair, x, at))));
    for (int odd : oddPriorities()) {
      // No endless set above this priority in which every endless part meets it.
      String whole = names.fresh("B");
      String part = names.fresh("C");
      Term avoids = not(withPriority(at.apply(x), priority -> priority == odd));
      Term above = withPriority(at.apply(x), priority -> priority >= odd);
      Term escapes = exists(part, endless(part, x, and(member(whole, x), avoids)));
      rules.add(forall(whole, implies(endless(whole, x, above), escapes)));
    }
    return block(Operator.EXISTS, digits, and(rules));
  }

  private Term childrenInMso(Pair pair, String parent, Function<String, Node> at) {
    List<String> children = new ArrayList<>();
    List<Term> conjuncts = new ArrayList<>();
    for (Transition entry : pair.listed()) {
      String child = names.fresh("y");
      conjuncts.add(
          and(edge(parent, child), not(among(child, children)), entry(entry, at.apply(child))));
      children.add(child);
    }
    String other = names.fresh("z");
    if (!pair.rest().isTrue()) {
      Term excused = or(among(other, children), entry(pair.rest(), at.apply(other)));
      conjuncts.add(forall(other, implies(edge(parent, other), excused)));
    }
    return block(Operator.EXISTS, children, and(conjuncts));
  }

  /** The set is not empty, and each member has the property and a child in the set. */
  private Term endless(String set, String x, Term property) {
    String child = names.fresh("y");
    Term continues = exists(child, and(edge(x, child), member(set, child)));
    return and(
        exists(x, member(set, x)), forall(x, implies(member(set, x), and(property, continues))));
  }

  private static Term member(String set, String node) {
    return Term.relation(Operator.PREDICATE, set, node);
  }

  private static Term edge(String parent, String child) {
    return Term.relation(Operator.PREDICATE, Mso.EDGE, parent, child);
  }

  private static Term among(String node, List<String> others) {
    return or(others.stream().map(other -> Term.relation(Operator.EQUALS, node, other)).toList());
  }

  private List<String> digits(String stem, int values) {
    return IntStream.range(0, Bits.width(values)).mapToObj(i -> names.fresh(stem + i)).toList();
  }

  private Term transitions(Node node, Function<Pair, Term> children) {
    List<Term> rules = new ArrayList<>();
    for (int state = 0; state < states.size(); state++) {
      Constraint transition = automaton.transition(Move.target(states.get(state)));
      List<Term> options = new ArrayList<>(List.of(letters(transition.sure(), node)));
      Operations.offered(transition, alphabet.bdds())
          .forEach(
              (pair, letters) -> options.add(and(letters(letters, node), children.apply(pair))));
      rules.add(implies(node.spells(state), or(options)));
    }
    return and(rules);
  }

  private Term letters(int guard, Node node) {
    return LtlTerms.letters(guard, alphabet, node.has());
  }

  private Term entry(Transition entry, Node node) {
    Function<long[], Term> target =
        moves -> moves.length == 0 ? Term.TRUE : node.spells(states.find(moves[0]));
    return or(entry.choices().stream().map(choice -> target.apply(choice.moves())).toList());
  }

  private Term withPriority(Node node, IntPredicate wanted) {
    IntPredicate fits = state -> wanted.test(Move.priority(states.get(state)));
    return or(IntStream.range(0, states.size()).filter(fits).mapToObj(node::spells).toList());
  }

  private int[] oddPriorities() {
    IntStream priorities = states.values().stream().mapToInt(Move::priority).distinct().sorted();
    return priorities.filter(priority -> !Priorities.isAccepting(priority)).toArray();
  }
}
