package quince.logic.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.internal.DeepStack;
import quince.logic.internal.Operator.Kind;

/**
 * Where a formula speaks of a path. A path formula that stands where a state formula is needed is
 * read under {@code A}. Inside a path formula, a quantified proposition over a path formula stays
 * on that path (Da Costa, Laroussinie and Markey, "Quantified CTL: expressiveness and model
 * checking", Remark 15); any other quantifier needs a state formula.
 */
public final class PathFormulas {
  private final Dependencies dependencies = new Dependencies();
  private final Map<Term, Boolean> known = new HashMap<>();

  /** Whether the term, if it stands inside a path formula, depends on the rest of that path. */
  public boolean followsPath(Term term) {
    if (term.isPathFormula() || !term.uses(Kind.QUANTIFIER) || !term.uses(Kind.FUTURE)) {
      return term.isPathFormula();
    }
    Boolean follows = known.get(term);
    if (follows == null) {
      follows =
          term.kind() == Kind.QUANTIFIER
              ? followsPath(term.first()) && isProposition(term)
              : isTransparent(term) && term.operands().stream().anyMatch(this::followsPath);
      known.put(term, follows);
    }
    return follows;
  }

  /** Whether this is a quantifier that stays on the path, if it stands inside a path formula. */
  public boolean staysOnPath(Term term) {
    return term.kind() == Kind.QUANTIFIER && followsPath(term);
  }

  /** Whether this is a quantifier whose name no binding uses. */
  public boolean isProposition(Term term) {
    return term.kind() == Kind.QUANTIFIER
        && dependencies.agentsPlaying(term.name(), term.first()).isEmpty();
  }

  /** Whether the operands are state or path formulas just as the term is. */
  private static boolean isTransparent(Term term) {
    return term.kind() == Kind.BOOLEAN || term.kind() == Kind.PAST;
  }

  /** Whether the term's operands stand inside a path formula, given whether the term does. */
  public boolean operandsAreOnPath(Term term, boolean onPath) {
    return switch (term.kind()) {
      case FUTURE, PATH, COALITION, CONTEXT_COALITION -> true;
      case BOOLEAN, PAST -> onPath || term.isPathFormula();
      case QUANTIFIER -> onPath && followsPath(term);
      case PREFERENCE -> !term.bindsName();
      case LEAF, BINDING, KNOWLEDGE, COUNTING, MSO_ATOM -> false;
    };
  }

  private record Place(Term term, boolean onPath) {}

  /** Whether some quantifier in the formula stays on a path. */
  public static boolean quantifiesOnPath(Term formula) {
    return DeepStack.call(() -> new PathFormulas().finds(formula, false, new HashSet<>()));
  }

  private boolean finds(Term term, boolean onPath, Set<Place> seen) {
    if (!term.uses(Kind.QUANTIFIER) || !seen.add(new Place(term, onPath))) {
      return false;
    }
    boolean inside = operandsAreOnPath(term, onPath);
    return (onPath && staysOnPath(term))
        || term.operands().stream().anyMatch(operand -> finds(operand, inside, seen));
  }

  /** The formula in which every quantifier that would stay on a path has {@code A} after it. */
  public static Term offPaths(Term formula) {
    return quantifiesOnPath(formula)
        ? DeepStack.call(() -> new PathFormulas().offPaths(formula, false))
        : formula;
  }

  private Term offPaths(Term term, boolean onPath) {
    boolean inside = operandsAreOnPath(term, onPath);
    Term inner = Terms.map(term, operand -> offPaths(operand, inside));
    return onPath && staysOnPath(term) && inner.first().isPathFormula()
        ? inner.withOperands(List.of(Terms.apply("A", inner.first())))
        : inner;
  }

  /** The state formula in a form that keeps its meaning inside a path formula. */
  public static Term closed(Term state) {
    if (state.isPathFormula()) {
      return Terms.apply("A", state);
    }
    return new PathFormulas().followsPath(state) ? Terms.map(state, PathFormulas::closed) : state;
  }

  /** The state formula with every {@code A} written out that is understood. */
  public static Term explicit(Term formula) {
    return DeepStack.call(() -> new PathFormulas().explicit(formula, false, Set.of()));
  }

  /** {@code classes} are the variables for classes of plays, which are path formulas. */
  private Term explicit(Term term, boolean onPath, Set<String> classes) {
    if (!onPath && (term.isPathFormula() || readsClass(term, classes))) {
      return Terms.apply("A", explicit(term, true, classes));
    }
    Set<String> visible = term.bindsName() ? new HashSet<>(classes) : classes;
    if (term.kind() == Kind.QUANTIFIER) {
      visible.remove(term.name());
    } else if (term.bindsName()) {
      visible.add(term.name());
    }
    boolean inside =
        operandsAreOnPath(term, onPath) || (onPath && quantifiesOverClass(term, classes));
    return Terms.map(term, operand -> explicit(operand, inside, visible));
  }

  private static boolean readsClass(Term term, Set<String> classes) {
    return !classes.isEmpty()
        && (term.operator() == Operator.ATOM
            ? classes.contains(term.name())
            : isTransparent(term)
                && term.operands().stream().anyMatch(operand -> readsClass(operand, classes)));
  }

  private boolean quantifiesOverClass(Term term, Set<String> classes) {
    return !classes.isEmpty()
        && isProposition(term)
        && (readsClass(term.first(), classes) || quantifiesOverClass(term.first(), classes));
  }
}
