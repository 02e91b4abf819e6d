package quince.check.internal.bounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Priorities;
import quince.base.internal.Sat;
import quince.games.internal.parity.ParityGameBuilder;

/**
 * A node of a positive Boolean circuit over literals of a {@link Sat} problem. Cycles pass through
 * steps, and a gate is true if Eve, who picks at each OR, wins the parity game on their priorities.
 */
public final class Gate {
  public static final Gate TRUE = new Gate(Form.AND, List.of());
  public static final Gate FALSE = new Gate(Form.OR, List.of());

  /** A position has one operand, made when it is needed. A step's operand is a position. */
  enum Form {
    LITERAL,
    AND,
    OR,
    POSITION,
    STEP,
    DEFERRED
  }

  /** What three-valued evaluation has found. */
  enum Status {
    NEW,
    PENDING,
    OPEN,
    TRUE,
    FALSE
  }

  final Form form;
  List<Gate> operands;
  Status status = Status.NEW;

  /** The literal that claims the gate true, or 0 if there is none yet. */
  int literal;

  /** A scratch number for the circuit's searches. */
  int vertex;

  int priority = ParityGameBuilder.NEUTRAL;

  /** The position that takes this step. */
  @Nullable Gate owner;

  @Nullable Supplier<Gate> body;
  @Nullable Supplier<Optional<Gate>> refutation;

  private Gate(Form form, List<Gate> operands) {
    this.form = form;
    this.operands = operands;
    if (operands.isEmpty() && (form == Form.AND || form == Form.OR)) {
      status = form == Form.AND ? Status.TRUE : Status.FALSE;
    }
  }

  public static Gate of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Gate literal(int literal) {
    if (Math.abs(literal) == Sat.TRUE) {
      return of(literal == Sat.TRUE);
    }
    Gate gate = new Gate(Form.LITERAL, List.of());
    gate.literal = literal;
    gate.status = Status.OPEN;
    return gate;
  }

  /** OR if {@code some}, and otherwise AND. Operands are made only until one settles it. */
  public static Gate junction(boolean some, int count, IntFunction<Gate> operand) {
    List<Gate> open = new ArrayList<>(Math.min(count, 2));
    for (int i = 0; i < count; i++) {
      Gate next = operand.apply(i);
      if (next.status == of(some).status) {
        return of(some);
      }
      if (next.status != of(!some).status) {
        open.add(next);
      }
    }
    return open.isEmpty()
        ? of(!some)
        : open.size() == 1 ? open.get(0) : new Gate(some ? Form.OR : Form.AND, open);
  }

  static <T> Gate junction(boolean some, List<T> parts, Function<T, Gate> operand) {
    return junction(some, parts.size(), i -> operand.apply(parts.get(i)));
  }

  static Gate junction(boolean some, Gate first, Supplier<Gate> second) {
    return junction(some, 2, i -> i == 0 ? first : second.get());
  }

  /**
   * One case of a junction: for OR the condition and the rest, for AND the rest if the condition
   * holds.
   */
  public static Gate when(boolean some, int condition, Supplier<Gate> rest) {
    return junction(!some, literal(some ? condition : -condition), rest);
  }

  /** A junction with one such case for each of the literals. */
  public static Gate cases(boolean some, int[] conditions, IntFunction<Gate> rest) {
    return junction(some, conditions.length, i -> when(some, conditions[i], () -> rest.apply(i)));
  }

  static Gate position(Supplier<Gate> body) {
    Gate gate = new Gate(Form.POSITION, List.of());
    gate.body = body;
    return gate;
  }

  static Gate step(Gate from, Gate to, int priority) {
    if (from == to) {
      return of(Priorities.isAccepting(priority));
    }
    Gate gate = new Gate(Form.STEP, List.of(to));
    gate.owner = from;
    gate.priority = priority;
    return gate;
  }

  /**
   * A claim that is checked only when a model relies on it. If it fails there, the refutation gives
   * a consequence of the claim that the model breaks.
   */
  static Gate deferred(Supplier<Optional<Gate>> refutation) {
    Gate gate = new Gate(Form.DEFERRED, new ArrayList<>());
    gate.refutation = refutation;
    gate.status = Status.OPEN;
    return gate;
  }
}
