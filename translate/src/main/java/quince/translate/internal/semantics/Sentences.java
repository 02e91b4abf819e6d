package quince.translate.internal.semantics;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Shortcut;
import quince.logic.Semantics;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Dependencies.Scope;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;

/** Decides the sentences of Strategy Logic innermost first, and puts labels in their place. */
abstract class Sentences {
  final Oracle oracle;
  final Budget budget;
  final FreshNames names;
  final Dependencies dependencies = new Dependencies();

  /** The game with the labels so far. */
  Game game;

  private final Semantics semantics;

  Sentences(Setting<Game> setting, Oracle oracle, Budget budget) {
    this.oracle = oracle;
    this.budget = budget;
    game = setting.game();
    semantics = setting.semantics();
    names = new FreshNames(game.propositions());
  }

  /**
   * How to find where a sentence holds among given states; nothing if it holds just where it does
   * classically. Its own inner sentences have become atoms.
   */
  abstract Optional<UnaryOperator<BitSet>> procedure(Term sentence);

  final Term reduce(Term formula) {
    return reduce(formula, Scope.EMPTY, true);
  }

  private Term reduce(Term term, Scope scope, boolean atStart) {
    boolean stays =
        atStart && Set.of(Kind.BOOLEAN, Kind.QUANTIFIER, Kind.BINDING).contains(term.kind());
    Term inner = Terms.map(term, operand -> reduce(operand, scope.inside(term), stays));
    if ((term.kind() != Kind.QUANTIFIER && term.kind() != Kind.CONTEXT_COALITION)
        || !dependencies.isSentence(term, scope)) {
      return inner;
    }
    Map<Term, Term> atoms = new LinkedHashMap<>();
    Optional<UnaryOperator<BitSet>> procedure =
        procedure(Terms.map(inner, operand -> skeleton(operand, Scope.EMPTY.inside(inner), atoms)));
    if (procedure.isEmpty()) {
      return inner;
    }
    if (inner.uses(Kind.PAST) || Fragments.limitsSight(inner) || semantics.uniform()) {
      throw InputException.unsupported(
          "where this semantics differs from the classical one, it takes neither past operators nor limited observation");
    }
    BitSet everywhere = Bits.all(game.size());
    atoms.forEach(
        (sentence, atom) ->
            game = game.withLabel(atom.name(), oracle.holds(sentence, game, everywhere)));
    Term label = Term.atom(names.fresh("(sentence)"));
    BitSet asked = Shortcut.SENTENCES_AT_START.applies(atStart) ? game.initial() : everywhere;
    game = game.withLabel(label.name(), procedure.get().apply(asked));
    return label;
  }

  private Term skeleton(Term term, Scope scope, Map<Term, Term> atoms) {
    boolean sentence =
        !term.isPlainBoolean() && !term.isPathFormula() && dependencies.isSentence(term, scope);
    return sentence
        ? atoms.computeIfAbsent(term, unused -> Term.atom(names.fresh("(inner)")))
        : Terms.map(term, operand -> skeleton(operand, scope.inside(term), atoms));
  }
}
