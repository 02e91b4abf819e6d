package quince.translate.internal.semantics;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.not;
import static quince.logic.internal.Terms.or;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.model.internal.Moves;
import quince.translate.internal.core.Prefixes;
import quince.translate.internal.core.Setting;

/**
 * Floating Strategy Logic (Gardy, "Semantics of Strategy Logic", chapter 3), in which a binding
 * starts its strategy afresh. It differs from the classical logic only at late bindings: those with
 * a temporal operator between them and their quantifier.
 *
 * <p>A new root leads to every state, so that a classical strategy there is a floating one. A goal
 * that rebinds all agents depends only on its first state (Gardy's Lemma 3.14), and becomes a
 * proposition that is the same wherever the state is, and right at the root's children. Just one
 * labelling is so, and it joins the innermost block. The thesis's own reduction lets strategies see
 * that table, which is unsound.
 */
final class Floating extends Sentences {
  private static final int ROOT = -1;

  Floating(Setting<Game> setting, Oracle oracle, Budget budget) {
    super(setting, oracle, budget);
  }

  @Override
  Optional<UnaryOperator<BitSet>> procedure(Term sentence) {
    if (Shortcut.NO_LATE_BINDING.applies(!hasLateBinding(sentence, Set.of(), Set.of()))) {
      return Optional.empty();
    }
    List<Term> prefix = new ArrayList<>();
    Set<String> bound = new HashSet<>();
    for (Term part = sentence; startsWithQuantifier(part); part = part.first()) {
      prefix.add(part);
      bound = rebound(bound, part);
    }
    Term matrix = prefix.isEmpty() ? sentence : prefix.get(prefix.size() - 1).first();
    List<Term> quantifiers =
        prefix.stream().filter(part -> part.kind() == Kind.QUANTIFIER).toList();
    boolean labels =
        quantifiers.stream()
            .anyMatch(part -> dependencies.agentsPlaying(part.name(), part.first()).isEmpty());
    boolean hides = quantifiers.stream().map(Term::name).distinct().count() < quantifiers.size();
    if (labels || hides || matrix.uses(Kind.QUANTIFIER, Kind.COALITION, Kind.CONTEXT_COALITION)) {
      throw InputException.unsupported(
          "with late bindings, the floating semantics is decided only for one prefix of strategy quantifiers, with distinct names, over nested goals;"
              + " use the classical semantics, or --strategies memoryless, under which the two agree");
    }
    Map<Term, Term> goals = new LinkedHashMap<>();
    Term outer = withoutNested(matrix, false, bound, goals);
    return Optional.of(asked -> decide(prefix, outer, goals, asked));
  }

  private static boolean startsWithQuantifier(Term term) {
    return term.kind() == Kind.QUANTIFIER
        || ((term.kind() == Kind.BINDING || term.operator() == Operator.NOT)
            && startsWithQuantifier(term.first()));
  }

  private static boolean moves(Term term) {
    return term.kind() == Kind.FUTURE || term.kind() == Kind.PAST || term.kind() == Kind.COUNTING;
  }

  private static boolean hasLateBinding(Term term, Set<String> fresh, Set<String> late) {
    if (!term.uses(Kind.BINDING)
        || (term.operator() == Operator.BIND && late.contains(term.names().get(1)))) {
      return term.uses(Kind.BINDING);
    }
    Set<String> young = new HashSet<>(moves(term) ? Set.of() : fresh);
    Set<String> old = new HashSet<>(late);
    old.addAll(moves(term) ? fresh : Set.of());
    if (term.kind() == Kind.QUANTIFIER) {
      young.add(term.name());
      old.remove(term.name());
    }
    return term.operands().stream().anyMatch(operand -> hasLateBinding(operand, young, old));
  }

  private static Set<String> rebound(Set<String> bound, Term term) {
    return new Dependencies.Scope(Set.of(), bound).inside(term).agents();
  }

  /**
   * Puts an atom for each goal under a temporal operator; {@code goals} gets what each stands for.
   */
  private Term withoutNested(Term term, boolean late, Set<String> bound, Map<Term, Term> goals) {
    if (!late || term.operator() != Operator.BIND) {
      return Terms.map(
          term,
          operand -> withoutNested(operand, late || moves(term), rebound(bound, term), goals));
    }
    Optional<String> kept =
        bound.stream().filter(agent -> Dependencies.follows(term, agent)).sorted().findFirst();
    if (kept.isPresent()) {
      throw InputException.undecidable(
          "in the floating semantics, %s rebinds some agents late while %s keeps its strategy, which is undecidable in general, and open without alternation or with one agent rebound; rebind every agent there, or use --strategies memoryless"
              .formatted(Names.quote(term.toString()), Names.quote(kept.get())));
    }
    Term goal = withoutNested(term, false, Set.of(), goals);
    return goals.computeIfAbsent(goal, unused -> Term.atom(names.fresh("(goal)")));
  }

  private BitSet decide(List<Term> prefix, Term outer, Map<Term, Term> goals, BitSet asked) {
    List<Term> places =
        Stream.generate(() -> Term.atom(names.fresh("(state)"))).limit(game.size()).toList();
    Game rooted = rooted(places);
    List<Term> table = new ArrayList<>();
    goals.forEach(
        (goal, bit) ->
            places.forEach(
                place ->
                    table.add(or(entry(place, goal, bit), entry(place, not(goal), not(bit))))));
    List<String> bits = goals.values().stream().map(Term::name).toList();
    BitSet holds = new BitSet();
    for (int state : Bits.toArray(asked)) {
      Term sentence = atRoot(prefix, outer, places.get(state), and(table), bits);
      holds.set(state, !oracle.holds(sentence, rooted, rooted.initial()).isEmpty());
    }
    return holds;
  }

  /** The game with a root in front, in which each state is labelled with its place. */
  private Game rooted(List<Term> places) {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    List<Integer> states = IntStream.range(0, game.size()).boxed().toList();
    Function<Integer, Moves> rules =
        state ->
            state == ROOT
                ? maker.idle(game.agents().size(), states)
                : maker.redirected(game.moves().get(state), i -> game.graph().successor(state, i));
    Game rooted = maker.make(game.agents(), List.of(ROOT), rules, String::valueOf);
    rooted = rooted.over(game, maker.each(state -> Math.max(0, state)));
    for (int state : states) {
      rooted = rooted.withLabel(places.get(state).name(), Bits.of(state + 1));
    }
    return rooted;
  }

  private static Term entry(Term place, Term goal, Term bit) {
    return and(apply("AX", implies(place, goal)), apply("AG", implies(place, bit)));
  }

  /** The bindings of the prefix move down to the start, so that the table's plays are free. */
  private static Term atRoot(
      List<Term> prefix, Term outer, Term start, Term table, List<String> bits) {
    Term played =
        Prefixes.around(prefix.stream().filter(part -> part.kind() == Kind.BINDING), outer);
    Term there = apply("AX", implies(start, played));
    Term body =
        prefix.get(prefix.size() - 1).operator() == Operator.EXISTS
            ? Terms.block(Operator.EXISTS, bits, and(table, there))
            : Terms.block(Operator.FORALL, bits, implies(table, there));
    return Prefixes.around(prefix.stream().filter(part -> part.kind() != Kind.BINDING), body);
  }
}
