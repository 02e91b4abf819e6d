package quince.automata.internal.eu;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Bdds;

/**
 * A state's transition for all letters at once: a positive Boolean formula over {@link Pair}s and
 * guards, which are sets of letters. {@link Constraints} makes them.
 */
public final class Constraint {
  /** True and false are guards. */
  public enum Form {
    GUARD,
    PAIR,
    AND,
    OR
  }

  public static final Constraint TRUE = guard(Bdds.TRUE);
  public static final Constraint FALSE = guard(Bdds.FALSE);

  private final Form form;
  private final @Nullable Pair pair;
  private final List<Constraint> operands;
  private final int sure;
  private final int possible;
  private final int hash;

  Constraint(Form form, @Nullable Pair pair, List<Constraint> operands, int sure, int possible) {
    this.form = form;
    this.pair = pair;
    this.operands = operands;
    this.sure = sure;
    this.possible = possible;
    int sum = Objects.hash(form.name(), pair, sure);
    for (Constraint operand : operands) {
      sum += HashCommon.mix(operand.hash);
    }
    hash = sum;
  }

  public static Constraint guard(int letters) {
    return new Constraint(Form.GUARD, null, List.of(), letters, letters);
  }

  public Form form() {
    return form;
  }

  public Pair pair() {
    return requireNonNull(pair);
  }

  public List<Constraint> operands() {
    return operands;
  }

  /** The letters on which it holds whatever the children are. For a guard, its letters. */
  public int sure() {
    return sure;
  }

  /** The letters on which it holds if all its pairs do. */
  public int possible() {
    return possible;
  }

  /** Visits every part, itself included. */
  public void forEach(Consumer<Constraint> visitor) {
    visitor.accept(this);
    operands.forEach(operand -> operand.forEach(visitor));
  }

  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    forEach(
        part -> {
          if (part.pair != null) {
            pairs.add(part.pair);
          }
        });
    return pairs;
  }

  /** The distinct guards in it. */
  public int[] guards() {
    IntSet guards = new IntOpenHashSet();
    forEach(
        part -> {
          if (part.form == Form.GUARD) {
            guards.add(part.sure);
          }
        });
    return guards.toIntArray();
  }

  /** The order of operands does not count. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Constraint that
            && hash == that.hash
            && form == that.form
            && sure == that.sure
            && Objects.equals(pair, that.pair)
            && (operands.equals(that.operands)
                || Set.copyOf(operands).equals(Set.copyOf(that.operands))));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
