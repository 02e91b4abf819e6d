package quince.translate.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Names;
import quince.model.internal.Mover;
import quince.translate.internal.core.Atom.Variable;

/**
 * The core logic: QCTL* in negation normal form, whose path quantifiers carry a {@link Guard}.
 * {@link CoreFactory} interns formulas, each with its negation.
 */
public final class Core {
  /** True is the empty AND, and false the empty OR. */
  public enum Connective {
    LITERAL,
    AND,
    OR,
    NEXT,
    UNTIL,
    RELEASE,
    SOME_PATH,
    ALL_PATHS,
    EXISTS,
    FORALL,
    /** At least {@link #count} successors satisfy the operand. */
    AT_LEAST,
    /** Fewer than {@link #count} successors fail it. */
    ALL_BUT_FEWER;

    Connective dual() {
      return switch (this) {
        case LITERAL, NEXT -> this;
        case AND -> OR;
        case OR -> AND;
        case UNTIL -> RELEASE;
        case RELEASE -> UNTIL;
        case SOME_PATH -> ALL_PATHS;
        case ALL_PATHS -> SOME_PATH;
        case EXISTS -> FORALL;
        case FORALL -> EXISTS;
        case AT_LEAST -> ALL_BUT_FEWER;
        case ALL_BUT_FEWER -> AT_LEAST;
      };
    }
  }

  /** A node without its identity. Only a literal can be negated. */
  record Parts(
      Connective connective,
      @Nullable Atom atom,
      boolean negated,
      Guard guard,
      List<Variable> block,
      int count,
      List<Core> operands) {
    Parts dual() {
      List<Core> negations = operands.stream().map(Core::not).toList();
      return new Parts(
          connective.dual(), atom, atom != null && !negated, guard, block, count, negations);
    }
  }

  private static final int SHOWN_VARIABLES = 6;

  private final int id;
  private final Parts parts;
  private final BitSet free = new BitSet();
  private final boolean path;
  private Core negation = this;

  Core(int id, Parts parts) {
    this.id = id;
    this.parts = parts;
    boolean pathOperand = false;
    for (Core operand : parts.operands()) {
      free.or(operand.free);
      pathOperand |= operand.path;
    }
    if (parts.atom() instanceof Variable variable) {
      free.set(variable.id());
    }
    parts.guard().strategies().values().forEach(strategy -> free.set(strategy.id()));
    parts.block().forEach(variable -> free.clear(variable.id()));
    path = isTemporal() || (isJunction() && pathOperand);
  }

  static void pair(Core formula, Core negation) {
    formula.negation = negation;
    negation.negation = formula;
  }

  int id() {
    return id;
  }

  public Connective connective() {
    return parts.connective();
  }

  public Atom atom() {
    return requireNonNull(parts.atom());
  }

  public boolean isNegated() {
    return parts.negated();
  }

  public Guard guard() {
    return parts.guard();
  }

  /** The variables that a quantifier binds. */
  public List<Variable> block() {
    return parts.block();
  }

  public int count() {
    return parts.count();
  }

  public List<Core> operands() {
    return parts.operands();
  }

  public Core first() {
    return operands().get(0);
  }

  public Core last() {
    return operands().get(operands().size() - 1);
  }

  public Core not() {
    return negation;
  }

  /** The same one of a formula and its negation. */
  public Core canonical() {
    return id < negation.id ? this : negation;
  }

  public boolean isJunction() {
    return connective() == Connective.AND || connective() == Connective.OR;
  }

  public boolean isTemporal() {
    return connective() == Connective.NEXT
        || connective() == Connective.UNTIL
        || connective() == Connective.RELEASE;
  }

  public boolean isPathQuantifier() {
    return connective() == Connective.SOME_PATH || connective() == Connective.ALL_PATHS;
  }

  public boolean isCounting() {
    return connective() == Connective.AT_LEAST || connective() == Connective.ALL_BUT_FEWER;
  }

  public boolean isBlock() {
    return connective() == Connective.EXISTS || connective() == Connective.FORALL;
  }

  /** What stands after the blocks at the front. */
  public Core afterBlocks() {
    return isBlock() ? first().afterBlocks() : this;
  }

  /** For a sentence with one goal, its strategies in order. */
  public List<Mover> movers() {
    Core goal = afterBlocks();
    List<Mover> movers = new ArrayList<>();
    for (Core part = this; part != goal; part = part.first()) {
      for (Variable strategy : part.block()) {
        List<Integer> players =
            strategy.agents().stream()
                .filter(agent -> strategy.equals(goal.guard().of(agent)))
                .toList();
        movers.add(new Mover(part.connective() == Connective.EXISTS, strategy.agents(), players));
      }
    }
    return movers;
  }

  /**
   * Whether this is a prefix of fully informed strategies, if any, and then one path formula with
   * no variable.
   */
  public boolean hasOneGoal() {
    return isBlock()
        ? block().stream().allMatch(variable -> variable.isStrategy() && variable.sight() == null)
            && first().hasOneGoal()
        : isPathQuantifier() && first().isClosed();
  }

  /** Whether this path formula reads just the present state and the next. */
  public boolean isOneStep() {
    return !path
        || (connective() == Connective.NEXT
            ? !first().path
            : isJunction() && operands().stream().allMatch(Core::isOneStep));
  }

  /** Whether it holds a block that has free variables. */
  public boolean hasOpenBlock() {
    return !isClosed() && (isBlock() || operands().stream().anyMatch(Core::hasOpenBlock));
  }

  public boolean isPathFormula() {
    return path;
  }

  public boolean isClosed() {
    return free.isEmpty();
  }

  /** A state formula with no free variable: a property of the model's states. */
  public boolean isSentence() {
    return isClosed() && !path;
  }

  /** What to call the formula in a message about its work. */
  public String describe() {
    Stream<String> shown = block().stream().limit(SHOWN_VARIABLES).map(Variable::name);
    String names = shown.collect(Collectors.joining(", ")).replace("$", "");
    return isBlock() ? "the block that quantifies " + Names.oneLine(names) : "a path quantifier";
  }

  public boolean reads(Variable variable) {
    return free.get(variable.id());
  }

  /** The ids of the free variables. The caller must not change the set. */
  BitSet free() {
    return free;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
