package quince.translate.internal.semantics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import quince.translate.internal.core.Setting;

/**
 * Floating Strategy Logic (Gardy, "Semantics of Strategy Logic", chapter 3), in which a binding
 * starts its strategy afresh. It differs from the classical logic only at late bindings: those with
 * a temporal operator between them and their quantifier.
 *
 * <p>A new root leads to every state, so that a classical strategy there is a floating one. A goal
 * that rebinds all agents depends only on its first state (Lemma 3.14), and becomes a proposition
 * that is the same wherever the state is, and right at the root's children. Just one labelling is
 * so, and it joins the innermost block. The thesis's own reduction lets strategies see that table,
 * which is unsound.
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
    boolean labels =
        prefix.stream()
            .anyMatch(
                part ->
                    part.kind() == Kind.QUANTIFIER
                        && dependencies.agentsPlaying(part.name(), part.first()).isEmpty());
    boolean hides =
        prefix.stream()
            .filter(part -> part.kind() == Kind.QUANTIFIER)
            .collect(Collectors.groupingBy(Term::name))
            .values()
            .stream()
            .anyMatch(same -> same.size() > 1);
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
          "in the floating semantics, "
              + Names.quote(term.toString())
              + " rebinds some agents late while "
              + Names.quote(kept.get())
              + " keeps its strategy, which is undecidable in general, and open without alternation or with one agent rebound;"
              + " rebind every agent there, or use --strategies memoryless");
    }
    Term goal = withoutNested(term, false, Set.of(), goals);
    return goals.computeIfAbsent(goal, unused -> Term.atom(fresh("(goal)")));
  }

  private BitSet decide(List<Term> prefix, Term outer, Map<Term, Term> goals, BitSet asked) {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    List<Integer> states = IntStream.range(0, game.size()).boxed().toList();
    Game rooted =
        maker
            .make(
                game.agents(),
                List.of(ROOT),
                state ->
                    state == ROOT
                        ? maker
                            .table()
                            .moves(
                                Collections.nCopies(game.agents().size(), List.of(Moves.IDLE)),
                                maker.to(states))
                        : maker.redirected(
                            game.moves().get(state), index -> game.graph().successor(state, index)),
                String::valueOf)
            .over(game, maker.each(state -> Math.max(0, state)));
    List<Term> places = new ArrayList<>();
    for (int state : states) {
      places.add(Term.atom(fresh("(state)")));
      rooted = rooted.withLabel(places.get(state).name(), Bits.of(state + 1));
    }
    List<Term> table = new ArrayList<>();
    goals.forEach(
        (goal, bit) ->
            places.forEach(
                place ->
                    table.add(
                        Terms.or(
                            entry(place, goal, bit),
                            entry(place, Terms.not(goal), Terms.not(bit))))));
    List<String> bits = goals.values().stream().map(Term::name).toList();
    Game on = rooted;
    return Bits.where(
        game.size(),
        state ->
            asked.get(state)
                && !oracle
                    .holds(
                        atRoot(prefix, outer, places.get(state), Terms.and(table), bits),
                        on,
                        on.initial())
                    .isEmpty());
  }

  private static Term entry(Term place, Term goal, Term bit) {
    return Terms.and(
        Terms.apply("AX", Terms.implies(place, goal)),
        Terms.apply("AG", Terms.implies(place, bit)));
  }

  /** The bindings of the prefix move down to the start, so that the table's plays are free. */
  private static Term atRoot(
      List<Term> prefix, Term outer, Term start, Term table, List<String> bits) {
    Term played = outer;
    for (int i = prefix.size() - 1; i >= 0; i--) {
      played =
          prefix.get(i).kind() == Kind.BINDING
              ? prefix.get(i).withOperands(List.of(played))
              : played;
    }
    Term there = Terms.apply("AX", Terms.implies(start, played));
    Term result =
        prefix.get(prefix.size() - 1).operator() == Operator.EXISTS
            ? Terms.block(Operator.EXISTS, bits, Terms.and(table, there))
            : Terms.block(Operator.FORALL, bits, Terms.implies(table, there));
    for (int i = prefix.size() - 1; i >= 0; i--) {
      result =
          prefix.get(i).kind() == Kind.BINDING
              ? result
              : prefix.get(i).withOperands(List.of(result));
    }
    return result;
  }
}
