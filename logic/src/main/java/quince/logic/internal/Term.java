package quince.logic.internal;

import it.unimi.dsi.fastutil.HashCommon;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.DeepStack;
import quince.base.internal.Source;
import quince.logic.internal.Operator.Kind;

/**
 * A node of the syntax tree. Terms are interned, so equal terms are the same object.
 *
 * <p>{@link #names} holds an atom's name, a coalition's or group's members, a binding's agent and
 * variable, or a quantifier's one variable. For COUNT it is the comparison and the number, and for
 * an atom of MSO the predicate, if any, and the nodes. For preference the agent is last, after the
 * two quantifiers of a comparison, or a variable and its range. AND and OR have two or more
 * operands, none of their own kind.
 */
public final class Term {
  /** What the public formulas are. */
  public interface Holder {
    Term term();
  }

  private static final Map<Term, WeakReference<Term>> INTERNED = new WeakHashMap<>();

  public static final Term TRUE = of(Operator.TRUE);
  public static final Term FALSE = of(Operator.FALSE);

  private final Operator operator;
  private final List<String> names;
  private final @Nullable List<String> observers;
  private final List<Term> operands;
  private final @Nullable String spelling;
  private final int hash;
  private final int depth;
  private final int kinds;
  private final boolean path;

  private Term(
      Operator operator,
      List<String> names,
      @Nullable List<String> observers,
      List<Term> operands,
      @Nullable String spelling) {
    this.spelling = spelling;
    this.operator = operator;
    this.names = List.copyOf(names);
    this.observers = observers == null ? null : List.copyOf(observers);
    this.operands = List.copyOf(operands);
    int shape = Objects.hash(operator.name(), names, observers, operands);
    hash = HashCommon.mix(shape + Objects.hashCode(spelling));
    int deepest = 0;
    int used = bit(operator.kind());
    boolean pathOperand = false;
    for (Term operand : operands) {
      deepest = Math.max(deepest, operand.depth);
      used |= operand.kinds;
      pathOperand |= operand.path;
    }
    depth = deepest + 1;
    kinds = used;
    path =
        kind() == Kind.FUTURE || (pathOperand && (kind() == Kind.BOOLEAN || kind() == Kind.PAST));
  }

  @SuppressWarnings("EnumOrdinal") // The set never leaves this class.
  private static int bit(Kind kind) {
    return 1 << kind.ordinal();
  }

  private static synchronized Term intern(Term fresh) {
    WeakReference<Term> reference = INTERNED.get(fresh);
    Term known = reference == null ? null : reference.get();
    if (known != null) {
      return known;
    }
    INTERNED.put(fresh, new WeakReference<>(fresh));
    return fresh;
  }

  private static Term node(Operator operator, List<String> names, List<Term> operands) {
    return intern(new Term(operator, names, null, operands, null));
  }

  /** A name equals itself here, whether it was quoted or not. */
  public static Term parse(String text) {
    return Spellings.withoutQuotes(TermReader.read(new Source("formula", text)));
  }

  public static Term atom(String name) {
    return node(Operator.ATOM, List.of(name), List.of());
  }

  public static Term of(Operator operator, Term... operands) {
    return operator == Operator.AND || operator == Operator.OR
        ? junction(operator, List.of(operands))
        : node(operator, List.of(), List.of(operands));
  }

  /** AND or OR of any number of operands. */
  public static Term junction(Operator operator, Collection<Term> operands) {
    List<Term> flat = new ArrayList<>();
    for (Term operand : operands) {
      flat.addAll(operand.operator == operator ? operand.operands : List.of(operand));
    }
    if (flat.isEmpty()) {
      return operator == Operator.AND ? TRUE : FALSE;
    }
    return flat.size() == 1 ? flat.get(0) : node(operator, List.of(), flat);
  }

  /** An atom of MSO. */
  public static Term relation(Operator operator, String... names) {
    return node(operator, List.of(names), List.of());
  }

  /** Compares the number of successors that satisfy the operand with {@code count}. */
  public static Term count(String comparison, int count, Term operand) {
    return named(Operator.COUNT, List.of(comparison, String.valueOf(count)), operand);
  }

  public static Term named(Operator operator, List<String> names, Term operand) {
    return node(operator, names, List.of(operand));
  }

  /** A quantifier; without observers, the variable sees everything. */
  public static Term quantifier(
      Operator operator, String variable, @Nullable List<String> observers, Term body) {
    return intern(new Term(operator, List.of(variable), observers, List.of(body), null));
  }

  /** A comparison of two path formulas; {@code quantifiers} is two of the letters A and E. */
  public static Term comparison(
      Operator operator, String quantifiers, String agent, Term left, Term right) {
    return node(operator, List.of(quantifiers, agent), List.of(left, right));
  }

  /** The same operator and names over other operands. */
  public Term withOperands(List<Term> others) {
    return operator == Operator.AND || operator == Operator.OR
        ? junction(operator, others)
        : intern(new Term(operator, names, observers, others, null));
  }

  /** This leaf as it was written. */
  Term spelled(String text) {
    return intern(new Term(operator, names, observers, operands, text));
  }

  /** How a leaf was written, until {@link Spellings} has settled what that means. */
  Optional<String> spelling() {
    return Optional.ofNullable(spelling);
  }

  public Operator operator() {
    return operator;
  }

  public Kind kind() {
    return operator.kind();
  }

  public List<String> names() {
    return names;
  }

  public String name() {
    return names.get(0);
  }

  public Optional<List<String>> observers() {
    return Optional.ofNullable(observers);
  }

  public List<Term> operands() {
    return operands;
  }

  public Term first() {
    return operands.get(0);
  }

  public Term last() {
    return operands.get(operands.size() - 1);
  }

  public int depth() {
    return depth;
  }

  /** Whether an operator of this kind occurs anywhere in the term. */
  public boolean uses(Kind kind) {
    return (kinds & bit(kind)) != 0;
  }

  public boolean uses(Kind... any) {
    return Stream.of(any).anyMatch(this::uses);
  }

  /** Whether the term's truth depends on the future of a play, and not just on a history. */
  public boolean isPathFormula() {
    return path;
  }

  /** Whether this is a quantifier, over labellings or over classes of plays. */
  boolean bindsName() {
    return kind() == Kind.QUANTIFIER || (kind() == Kind.PREFERENCE && operands.size() == 1);
  }

  public boolean isPlainBoolean() {
    return (kinds & ~(bit(Kind.LEAF) | bit(Kind.BOOLEAN))) == 0;
  }

  public String fragment() {
    return DeepStack.call(() -> Fragments.describe(this));
  }

  public int alternationDepth() {
    return DeepStack.call(() -> Alternation.depth(this));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Term term
            && hash == term.hash
            && operator == term.operator
            && names.equals(term.names)
            && Objects.equals(observers, term.observers)
            && Objects.equals(spelling, term.spelling)
            && operands.equals(term.operands));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return toString(Budget.unlimited());
  }

  /** For a translation's result, whose text can be exponentially longer than its shared parts. */
  public String toString(Budget budget) {
    return DeepStack.call(() -> TermPrinter.print(this, budget));
  }
}
