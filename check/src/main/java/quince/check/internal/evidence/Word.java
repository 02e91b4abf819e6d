package quince.check.internal.evidence;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;

/** The letters, each a set of true propositions, and then those from {@code loop} on for ever. */
public record Word(List<Set<String>> letters, int loop) {
  /**
   * Evaluates the formula as its definition reads. Each past operator may need one more turn to
   * settle.
   */
  public boolean satisfies(Term formula, Budget budget) {
    int period = letters.size() - loop;
    int length =
        Math.addExact(
            letters.size(), Math.multiplyExact(period, pastDepth(formula, new HashMap<>())));
    return new Evaluation(length, length - period, budget).of(formula).get(0);
  }

  private Set<String> letter(int at) {
    return letters.get(at < loop ? at : loop + (at - loop) % (letters.size() - loop));
  }

  private static int pastDepth(Term term, Map<Term, Integer> known) {
    Integer depth = term.uses(Kind.PAST) ? known.get(term) : Integer.valueOf(0);
    if (depth == null) {
      int inner = term.operands().stream().mapToInt(part -> pastDepth(part, known)).max().orElse(0);
      depth = inner + (term.kind() == Kind.PAST ? 1 : 0);
      known.put(term, depth);
    }
    return depth;
  }

  private final class Evaluation {
    private final int length;
    private final int back;
    private final Budget budget;
    private final BitSet always;
    private final Map<Term, BitSet> known = new HashMap<>();

    Evaluation(int length, int back, Budget budget) {
      this.length = length;
      this.back = back;
      this.budget = budget;
      always = Bits.all(length);
    }

    BitSet of(Term term) {
      budget.tick();
      BitSet positions = known.get(term);
      if (positions == null) {
        positions = apply(term, term.operands().stream().map(this::of).toList());
        known.put(term, positions);
      }
      return positions;
    }

    private BitSet apply(Term term, List<BitSet> operands) {
      BitSet a = operands.isEmpty() ? always : operands.get(0);
      BitSet b = operands.size() < 2 ? always : operands.get(1);
      return switch (term.operator()) {
        case TRUE, AND -> operands.stream().reduce(always, Bits::intersection);
        case FALSE, OR -> operands.stream().reduce(new BitSet(), Bits::union);
        case ATOM -> Bits.where(length, at -> letter(at).contains(term.name()));
        case NOT -> not(a);
        case IMPLIES -> Bits.union(not(a), b);
        case IFF -> Bits.where(length, at -> a.get(at) == b.get(at));
        case NEXT -> Bits.where(length, at -> a.get(after(at)));
        case FINALLY -> until(always, a);
        case GLOBALLY -> not(until(always, not(a)));
        case UNTIL -> until(a, b);
        case RELEASE -> not(until(not(a), not(b)));
        case WEAK_UNTIL -> not(until(not(b), not(Bits.union(a, b))));
        case YESTERDAY -> Bits.where(length, at -> at > 0 && a.get(at - 1));
        case ONCE -> since(always, a);
        case HISTORICALLY -> not(since(always, not(a)));
        case SINCE -> since(a, b);
        default -> throw new IllegalArgumentException("not LTL: " + term.operator());
      };
    }

    private int after(int position) {
      return position + 1 < length ? position + 1 : back;
    }

    private BitSet not(BitSet positions) {
      return Bits.difference(always, positions);
    }

    private BitSet until(BitSet meanwhile, BitSet goal) {
      BitSet holds = new BitSet();
      for (int step = 2 * length - 1; step >= 0; step--) {
        int at = step % length;
        holds.set(at, goal.get(at) || (meanwhile.get(at) && holds.get(after(at))));
      }
      return holds;
    }

    private BitSet since(BitSet meanwhile, BitSet trigger) {
      BitSet holds = new BitSet();
      for (int at = 0; at < length; at++) {
        holds.set(at, trigger.get(at) || (meanwhile.get(at) && at > 0 && holds.get(at - 1)));
      }
      return holds;
    }
  }
}
