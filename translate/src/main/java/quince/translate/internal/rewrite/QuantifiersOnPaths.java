package quince.translate.internal.rewrite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.Semantics;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.translate.internal.core.Prefixes;
import quince.translate.internal.core.Translation;

/**
 * Eliminates the quantifiers that stay on a path (Da Costa, Laroussinie and Markey, "Quantified
 * CTL: expressiveness and model checking", Remark 15). One that is chosen together with the path
 * moves in front of it. For the others, a proposition marks the path in the tree. No formula does
 * that on structures (Proposition 16), so there they are left to {@link StateLabellings}.
 */
public final class QuantifiersOnPaths {
  /**
   * What surrounds a state formula.
   *
   * @param underBinding whether a binding stands over it with no path quantifier between
   * @param atStart whether it is known to be asked only where there is no past
   */
  private record Context(List<String> bound, boolean underBinding, boolean atStart) {
    static final Context TOP = new Context(List.of(), false, true);

    Context inside(Term term) {
      Set<String> agents = new LinkedHashSet<>(term.kind() == Kind.COALITION ? List.of() : bound);
      if (term.operator() == Operator.UNBIND) {
        term.names().forEach(agents::remove);
      } else if (term.operator() == Operator.BIND) {
        agents.add(term.name());
      } else if (term.kind() == Kind.CONTEXT_COALITION) {
        agents.addAll(term.names());
      }
      return switch (term.kind()) {
        case KNOWLEDGE -> TOP;
        case LEAF, BOOLEAN, QUANTIFIER, PREFERENCE, MSO_ATOM -> this;
        case PAST -> new Context(bound, underBinding, false);
        case BINDING -> new Context(List.copyOf(agents), term.operator() == Operator.BIND, atStart);
        case FUTURE, PATH, COALITION, CONTEXT_COALITION, COUNTING ->
            new Context(List.copyOf(agents), false, false);
      };
    }
  }

  private final Semantics semantics;
  private final List<String> agents;
  private final Budget budget;
  private final boolean strategic;
  private final FreshNames names;
  private final PathFormulas paths = new PathFormulas();
  private final Dependencies dependencies = new Dependencies();

  private QuantifiersOnPaths(
      Term formula, Semantics semantics, List<String> agents, Budget budget) {
    this.semantics = semantics;
    this.agents = agents;
    this.budget = budget;
    strategic = Fragments.isStrategic(formula);
    names = new FreshNames(Terms.names(formula));
  }

  /**
   * An equivalent formula in which no quantifier stays on a path, unless the semantics is
   * memoryless. Preferences must be eliminated first.
   *
   * @param agents all those of the game
   */
  public static Term eliminate(
      Term formula, Semantics semantics, List<String> agents, Budget budget) {
    return PathFormulas.quantifiesOnPath(formula)
        ? new QuantifiersOnPaths(formula, semantics, agents, budget).state(formula, Context.TOP)
        : formula;
  }

  private Term state(Term term, Context context) {
    budget.tick();
    if (!term.uses(Kind.QUANTIFIER)) {
      return term;
    }
    if (!term.isPathFormula() && !term.operator().rangesOverPlays()) {
      return Terms.map(term, operand -> state(operand, context.inside(term)));
    }
    Term whole = term.isPathFormula() ? Terms.apply("A", term) : term;
    Term goal =
        withStates(withoutUnused(whole.first()), leaf -> state(leaf, context.inside(whole)));
    if (!hasQuantifier(goal)) {
      return term.isPathFormula() ? goal : term.withOperands(List.of(goal));
    }
    for (String agent : agents) {
      if (term.isPathFormula() && context.underBinding() && !context.bound().contains(agent)) {
        throw Translation.notBound(agent, term);
      }
    }
    if (strategic && semantics.reading() != Semantics.Reading.CLASSICAL) {
      throw refusal(goal, "is not defined under --semantics " + semantics.reading());
    }
    return plays(whole, goal, context);
  }

  private Term withoutUnused(Term path) {
    if (!paths.followsPath(path)) {
      return path;
    }
    Term inner = Terms.map(path, this::withoutUnused);
    if (!Shortcut.UNUSED_QUANTIFIER.applies(
        inner.kind() == Kind.QUANTIFIER
            && !dependencies.freeNames(inner.first()).contains(inner.name()))) {
      return inner;
    }
    // Its observers must still be known to the model.
    return inner.observers().isEmpty()
        ? inner.first()
        : Terms.and(inner.first(), inner.withOperands(List.of(Term.TRUE)));
  }

  /** The path formula with each of its largest state formulas changed. */
  private Term withStates(Term path, UnaryOperator<Term> change) {
    return paths.followsPath(path)
        ? Terms.map(path, operand -> withStates(operand, change))
        : change.apply(path);
  }

  private boolean hasQuantifier(Term path) {
    return paths.followsPath(path)
        && (path.kind() == Kind.QUANTIFIER
            || path.operands().stream().anyMatch(this::hasQuantifier));
  }

  /**
   * The new quantifiers go after a coalition's choice and before that of the play, so the coalition
   * becomes one that hands its strategies on to E or A.
   */
  private Term plays(Term quantifier, Term goal, Context context) {
    boolean some =
        Set.of(Operator.SOME_PATH, Operator.CANNOT_AVOID, Operator.CANNOT_AVOID_IN_CONTEXT)
            .contains(quantifier.operator());
    List<String> members = quantifier.names();
    boolean forgets = quantifier.kind() == Kind.COALITION;
    Block block = new Block(goal, some);
    Term rest = block.without(goal, true, false);
    rest = forgets ? withStates(rest, leaf -> unbinding(members, leaf)) : rest;
    if (semantics.hasRecall() && hasQuantifier(rest)) {
      Stream<String> bound = Stream.concat(context.bound().stream(), members.stream());
      rest = marked(rest, block, context, bound.distinct().toList());
    } else if (semantics.memory() > 1 && hasQuantifier(rest)) {
      throw refusal(rest, "is decided with recall or memoryless, but not with --memory");
    }
    Term result = block.around(Terms.apply(some ? "E" : "A", rest));
    if (!members.isEmpty()) {
      Operator bracket = some ? Operator.CANNOT_AVOID_IN_CONTEXT : Operator.CAN_IN_CONTEXT;
      result = Term.named(bracket, members, result);
    }
    return forgets ? unbinding(context.bound(), result) : result;
  }

  private static Term unbinding(List<String> agents, Term state) {
    return agents.isEmpty() || state.isPlainBoolean()
        ? state
        : Term.named(Operator.UNBIND, agents, state);
  }

  private Term marked(Term goal, Block block, Context context, List<String> bound) {
    Term mark = Term.atom(names.fresh("path"));
    block.quantifiers.add(Term.quantifier(block.operator, mark.name(), null, Term.TRUE));
    Term single = Terms.apply("G", Terms.and(mark, unbinding(bound, Term.count("<=", 1, mark))));
    return Term.of(
        block.operator == Operator.EXISTS ? Operator.AND : Operator.IMPLIES,
        single,
        along(mark, goal, context.atStart(), false));
  }

  /** The marks start where the path does, so they say nothing of the nodes before it. */
  private Term along(Term mark, Term path, boolean atStart, boolean underPast) {
    if (!paths.followsPath(path)) {
      return path;
    }
    boolean past = underPast || path.kind() == Kind.PAST;
    if (path.kind() != Kind.QUANTIFIER) {
      return Terms.map(path, operand -> along(mark, operand, atStart, past));
    }
    if (path.observers().isPresent()) {
      throw refusal(path, "can have observers here only with --strategies memoryless");
    }
    if (past && !atStart) {
      throw refusal(path, "can stand under a past operator here only if the path starts at once");
    }
    Term body = along(mark, path.first(), atStart, past);
    Term always = Terms.apply("G", mark);
    boolean inBlock = path.first().operator() == path.operator() && paths.staysOnPath(path.first());
    // On the one marked path E and A agree; this picks the one that joins the quantifier.
    Term followed =
        path.operator() == Operator.EXISTS
            ? Terms.apply("E", Terms.and(always, body))
            : Terms.apply("A", Terms.implies(always, body));
    return path.withOperands(List.of(inBlock ? body : followed));
  }

  /** Says why the first quantifier that stays on this path cannot be decided. */
  static InputException refusal(Term path, String cause) {
    PathFormulas paths = new PathFormulas();
    Term first = Terms.parts(path).stream().filter(paths::staysOnPath).findFirst().orElseThrow();
    return InputException.unsupported(
        "the quantifier of %s stays on its path, and such a one %s; to leave the path, write A or E after it"
            .formatted(Names.quote(first.name()), cause));
  }

  /** The quantifiers that move in front of a path: existential ones for E, universal ones for A. */
  private final class Block {
    private final Operator operator;
    private final List<Term> quantifiers = new ArrayList<>();
    private final Set<String> taken;

    Block(Term goal, boolean some) {
      operator = some ? Operator.EXISTS : Operator.FORALL;
      taken = new HashSet<>(dependencies.freeNames(goal));
    }

    /**
     * A quantifier can move if one value of it is enough, as when it is asked at one position. If
     * that is not the first, it must not matter where it starts to watch or to remember.
     */
    Term without(Term path, boolean positive, boolean elsewhere) {
      // Without recall a past operator can read a labelling only once it is spelled out.
      boolean looksBack =
          path.kind() == Kind.PAST || (path.kind() == Kind.QUANTIFIER && path.uses(Kind.PAST));
      if (!paths.followsPath(path)
          || path.operator() == Operator.IFF
          || (looksBack && semantics.memory() == 1)) {
        return path;
      }
      if (path.kind() == Kind.QUANTIFIER) {
        boolean startless =
            semantics.memory() == 1 || (semantics.hasRecall() && path.observers().isEmpty());
        return Shortcut.CHOSEN_WITH_THE_PATH.applies(
                (path.operator() == operator) == positive && (!elsewhere || startless))
            ? without(moved(path), positive, elsewhere)
            : path;
      }
      List<Term> operands = new ArrayList<>();
      for (Term operand : path.operands()) {
        boolean last = operands.size() == path.operands().size() - 1;
        boolean negated =
            path.operator() == Operator.NOT || (path.operator() == Operator.IMPLIES && !last);
        operands.add(
            isAskedOnce(path.operator(), last, positive == (operator == Operator.EXISTS))
                ? without(operand, positive != negated, elsewhere || path.kind() != Kind.BOOLEAN)
                : operand);
      }
      return path.withOperands(operands);
    }

    /** Whether one position of the operand shows that the formula holds, or else that it fails. */
    private static boolean isAskedOnce(Operator operator, boolean last, boolean holds) {
      return switch (operator) {
        case FINALLY, ONCE -> holds;
        case GLOBALLY, HISTORICALLY -> !holds;
        case UNTIL, WEAK_UNTIL, SINCE -> last == holds;
        case RELEASE -> last != holds;
        default -> true;
      };
    }

    /** Takes the quantifier into the block, and gives its body. */
    private Term moved(Term quantifier) {
      String old = quantifier.name();
      String name = taken.add(old) ? old : names.fresh(old);
      quantifiers.add(
          Term.quantifier(operator, name, quantifier.observers().orElse(null), Term.TRUE));
      return Terms.substitute(quantifier.first(), old, Term.atom(name));
    }

    /**
     * The conjunction keeps these names out of the user's first block, which a witness shows. They
     * commute, so those with fewer observers go first, as recall needs.
     */
    Term around(Term body) {
      quantifiers.sort(
          Comparator.comparing(
              quantifier -> quantifier.observers().map(List::size).orElse(Integer.MAX_VALUE)));
      Term result = Prefixes.around(quantifiers.stream(), body);
      return quantifiers.isEmpty() ? body : Term.of(Operator.AND, result, Term.TRUE);
    }
  }
}
