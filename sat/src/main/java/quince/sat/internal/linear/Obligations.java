package quince.sat.internal.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Shortcut;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;

/**
 * A formula of LTL with past as constraints on one step, for a symbolic tableau. A bit of the state
 * either obliges a formula to hold now, or records that one held a step ago. Propositions are
 * inputs, and bits only imply their formulas, which keeps the constraints monotone.
 */
final class Obligations {
  /** A Boolean formula over one step. */
  static final class Node {
    final Form form;
    final int index;
    final List<Node> operands;

    Node(Form form, int index, List<Node> operands) {
      this.form = form;
      this.index = index;
      this.operands = operands;
    }
  }

  /** The index of an input is a proposition's, and that of the last four a bit's. */
  enum Form {
    AND,
    OR,
    INPUT,
    NOT_INPUT,
    NOW,
    NEXT,
    NOT_NOW,
    NOT_NEXT;

    boolean isInput() {
      return this == INPUT || this == NOT_INPUT;
    }

    boolean isNegated() {
      return this == NOT_INPUT || this == NOT_NOW || this == NOT_NEXT;
    }

    /** The variables that a leaf of this form reads. */
    int[] pick(int[] inputs, int[] now, int[] next) {
      return isInput() ? inputs : this == NOW || this == NOT_NOW ? now : next;
    }
  }

  private record Signed(Term formula, boolean positive) {}

  private enum Role {
    LATER,
    POSTPONED,
    BEFORE,
    BEFORE_OR_START;

    boolean isFuture() {
      return this == LATER || this == POSTPONED;
    }
  }

  private record Bit(Signed formula, Role role) {}

  private static final Node TRUE = new Node(Form.AND, 0, List.of());

  final Numbering<String> propositions = new Numbering<>();

  /** What holds of every step. */
  final List<Node> constraints = new ArrayList<>();

  /**
   * The bits that are true at the start. Those in {@link #free} may be anything, and the rest are
   * false.
   */
  final BitSet initial = new BitSet();

  final BitSet free = new BitSet();

  /** The bits that must be false infinitely often. */
  final BitSet postponed = new BitSet();

  private final Numbering<Bit> bits = new Numbering<>();
  private final Map<Signed, Node> nodes = new HashMap<>();
  private final Budget budget;

  Obligations(Term formula, Budget budget) {
    this.budget = budget;
    require(new Signed(formula, true));
    for (int bit = 0; bit < bits.size(); bit++) {
      Role role = bits.get(bit).role();
      postponed.set(bit, role == Role.POSTPONED);
      free.set(bit, role == Role.BEFORE_OR_START);
      Node unless = new Node(role.isFuture() ? Form.NOT_NOW : Form.NOT_NEXT, bit, List.of());
      conjuncts(node(bits.get(bit).formula()))
          .forEach(part -> constraints.add(junction(false, unless, part)));
    }
  }

  int bitCount() {
    return bits.size();
  }

  /** The propositions whose inputs are true. */
  Set<String> letter(IntPredicate inputs) {
    return IntStream.range(0, propositions.size())
        .filter(inputs)
        .mapToObj(propositions::get)
        .collect(Collectors.toSet());
  }

  private void require(Signed formula) {
    Term term = formula.formula();
    boolean positive = formula.positive();
    if (term.operator() == Operator.NOT
        || term.operator() == (positive ? Operator.AND : Operator.OR)) {
      boolean sign = positive != (term.operator() == Operator.NOT);
      term.operands().forEach(operand -> require(new Signed(operand, sign)));
    } else if (term.operator() == Operator.IMPLIES && !positive) {
      require(new Signed(term.first(), true));
      require(new Signed(term.last(), false));
    } else if (Shortcut.LASTING_CONSTRAINTS.applies(
        term.operator() == (positive ? Operator.GLOBALLY : Operator.FINALLY))) {
      conjuncts(node(new Signed(term.first(), positive))).forEach(constraints::add);
    } else {
      initial.set(bits.number(new Bit(formula, Role.LATER)));
    }
  }

  private static Stream<Node> conjuncts(Node node) {
    return node.form == Form.AND
        ? node.operands.stream().flatMap(Obligations::conjuncts).distinct()
        : Stream.of(node);
  }

  private static Node junction(boolean all, Node... operands) {
    return new Node(all ? Form.AND : Form.OR, 0, List.of(operands));
  }

  private Node node(Signed formula) {
    budget.tick();
    Node node = nodes.get(formula);
    if (node == null) {
      node = unfold(formula.formula(), formula.positive());
      nodes.put(formula, node);
    }
    return node;
  }

  private Node unfold(Term term, boolean positive) {
    Signed self = new Signed(term, positive);
    BiFunction<Term, Boolean, Node> of =
        (operand, same) -> node(new Signed(operand, same == positive));
    Role eventual = positive ? Role.POSTPONED : Role.LATER;
    Role lasting = positive ? Role.LATER : Role.POSTPONED;
    Role strong = positive ? Role.BEFORE : Role.BEFORE_OR_START;
    Role weak = positive ? Role.BEFORE_OR_START : Role.BEFORE;
    return switch (term.operator()) {
      case TRUE -> positive ? TRUE : junction(false);
      case FALSE -> positive ? junction(false) : TRUE;
      case ATOM ->
          new Node(
              positive ? Form.INPUT : Form.NOT_INPUT, propositions.number(term.name()), List.of());
      case NOT -> of.apply(term.first(), false);
      case AND, OR ->
          junction(
              (term.operator() == Operator.AND) == positive,
              term.operands().stream()
                  .map(operand -> of.apply(operand, true))
                  .toArray(Node[]::new));
      case IMPLIES ->
          junction(!positive, of.apply(term.first(), false), of.apply(term.last(), true));
      case IFF ->
          junction(
              true,
              junction(false, node(new Signed(term.first(), false)), of.apply(term.last(), true)),
              junction(false, node(new Signed(term.first(), true)), of.apply(term.last(), false)));
      case NEXT -> bit(bare(term.first(), positive), Role.LATER);
      case YESTERDAY -> bit(bare(term.first(), positive), strong);
      case FINALLY -> junction(!positive, of.apply(term.first(), true), bit(self, eventual));
      case GLOBALLY -> junction(positive, of.apply(term.first(), true), bit(self, lasting));
      case ONCE -> junction(!positive, of.apply(term.first(), true), bit(self, strong));
      case HISTORICALLY -> junction(positive, of.apply(term.first(), true), bit(self, weak));
      case UNTIL -> recurring(self, !positive, eventual);
      case WEAK_UNTIL -> recurring(self, !positive, lasting);
      case RELEASE -> recurring(self, positive, lasting);
      case SINCE -> recurring(self, !positive, strong);
      default -> throw new IllegalArgumentException("not LTL: " + term.operator());
    };
  }

  private static Signed bare(Term term, boolean positive) {
    return term.operator() == Operator.NOT
        ? bare(term.first(), !positive)
        : new Signed(term, positive);
  }

  /** The last operand, joined with the first and the same again. */
  private Node recurring(Signed formula, boolean needsLast, Role role) {
    Node first = node(new Signed(formula.formula().first(), formula.positive()));
    return junction(
        needsLast,
        node(new Signed(formula.formula().last(), formula.positive())),
        junction(!needsLast, first, bit(formula, role)));
  }

  private Node bit(Signed formula, Role role) {
    int bit = bits.number(new Bit(formula, role));
    return new Node(role.isFuture() ? Form.NEXT : Form.NOW, bit, List.of());
  }

  /** Evaluates nodes in some Boolean algebra whose values are ints. */
  static int evaluate(
      Node node,
      ToIntFunction<Node> leaves,
      BiFunction<Form, int[], Integer> junctions,
      Map<Node, Integer> known) {
    Integer value = known.get(node);
    if (value == null) {
      IntStream operands =
          node.operands.stream().mapToInt(operand -> evaluate(operand, leaves, junctions, known));
      boolean leaf = node.form != Form.AND && node.form != Form.OR;
      value = leaf ? leaves.applyAsInt(node) : junctions.apply(node.form, operands.toArray());
      known.put(node, value);
    }
    return value;
  }
}
