package quince.translate.internal.rewrite;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.implies;
import static quince.logic.internal.Terms.not;
import static quince.logic.internal.Terms.or;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainQctl;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Any formula without agents as one of QCTL, without star, counting or past (Da Costa, Laroussinie
 * and Markey, "Quantified CTL: expressiveness and model checking", Proposition 13). On trees a
 * proposition marks one path. On structures a path can cross itself, so there {@link PathFixpoints}
 * goes through the μ-calculus, as the paper does.
 */
public record Qctl(FreshNames names, boolean onTrees, Budget budget) {

  /** The result uses only !, &amp;, |, -&gt;, quantifiers, and E or A before X, F, G, U or R. */
  public static Term of(Term formula, Semantics semantics, Budget budget) {
    Setting<Game> setting = Setting.forFormula(formula).with(semantics);
    Core core =
        semantics.hasRecall()
            ? Translation.overTrees(formula, budget)
            : Structures.selfContained(formula, Dialect.QUINCE, setting, budget, warning -> {});
    Term plain = PlainQctl.of(core, setting.game(), budget).formula();
    return new Qctl(new FreshNames(Terms.names(plain)), semantics.hasRecall(), budget).state(plain);
  }

  private Term state(Term term) {
    budget.tick();
    if (term.kind() == Kind.COUNTING) {
      Term atLeast = atLeast(Integer.parseInt(term.names().get(1)), state(term.first()));
      return term.name().equals("<") ? not(atLeast) : atLeast;
    }
    boolean starred =
        term.kind() == Kind.PATH
            && (term.first().kind() != Kind.FUTURE
                || term.first().operands().stream().anyMatch(Term::isPathFormula));
    if (!starred) {
      return Terms.map(term, this::state);
    }
    return onTrees
        ? onMarkedPath(term)
        : PathFixpoints.of(term.operator(), withStates(term.first()), names, budget);
  }

  private Term withStates(Term path) {
    return path.isPathFormula() ? Terms.map(path, this::withStates) : state(path);
  }

  private Term onMarkedPath(Term term) {
    Term path = Term.atom(names.fresh("path"));
    Term side = Term.atom(names.fresh("side"));
    Term single = or(apply("AX", implies(path, side)), apply("AX", implies(path, not(side))));
    Term continues = and(apply("EX", path), Terms.forall(side.name(), single));
    Term isPath = and(path, apply("AG", implies(path, continues)));
    Term goal = along(path, term.first());
    return term.operator() == Operator.SOME_PATH
        ? Terms.exists(path.name(), and(isPath, goal))
        : Terms.forall(path.name(), implies(isPath, goal));
  }

  private Term atLeast(int count, Term operand) {
    List<String> digits =
        IntStream.range(0, Bits.width(count)).mapToObj(i -> names.fresh("digit")).toList();
    List<Term> atoms = digits.stream().map(Term::atom).toList();
    IntFunction<Term> child = code -> apply("EX", and(Terms.spell(code, atoms), operand));
    Term children = and(IntStream.range(0, count).mapToObj(child).toList());
    return Terms.block(Operator.EXISTS, digits, children);
  }

  /** The path formula on the one marked path. */
  private Term along(Term path, Term formula) {
    if (!formula.isPathFormula()) {
      return state(formula);
    }
    return formula.kind() == Kind.FUTURE
        ? apply("E", Terms.map(formula, operand -> and(path, along(path, operand))))
        : Terms.map(formula, operand -> along(path, operand));
  }
}
