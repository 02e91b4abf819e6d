package quince.sat.internal.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Sat;
import quince.check.internal.evidence.Word;
import quince.sat.internal.linear.Obligations.Form;
import quince.sat.internal.linear.Obligations.Node;

/**
 * Looks for a short lasso with the SAT solver (Biere, Heljanko, Junttila, Latvala and Schuppan,
 * "Linear Encodings of Bounded LTL Model Checking").
 */
final class Unrolling {
  private Unrolling() {}

  /** A word of this length; nothing if there is none, or it takes more conflicts to tell. */
  static Optional<Word> search(Obligations rules, int length, int conflicts, Budget budget) {
    Sat sat = new Sat(budget);
    int[][] states = new int[length + 1][];
    IntUnaryOperator start =
        bit ->
            rules.free.get(bit) ? sat.newVariable() : rules.initial.get(bit) ? Sat.TRUE : Sat.FALSE;
    states[0] = IntStream.range(0, rules.bitCount()).map(start).toArray();
    Arrays.setAll(states, step -> step == 0 ? states[0] : variables(rules.bitCount(), sat));
    int[][] inputs = new int[length][];
    Arrays.setAll(inputs, step -> variables(rules.propositions.size(), sat));
    int[] loops = sat.oneOf(length);
    int[] inLoop = new int[length];
    for (int step = 0; step < length; step++) {
      addStep(rules, inputs[step], states[step], states[step + 1], sat);
      inLoop[step] = step == 0 ? loops[0] : sat.any(inLoop[step - 1], loops[step]);
      for (int bit = 0; bit < rules.bitCount(); bit++) {
        sat.add(-loops[step], -states[step][bit], states[length][bit]);
        sat.add(-loops[step], states[step][bit], -states[length][bit]);
      }
    }
    for (int bit : Bits.toArray(rules.postponed)) {
      IntUnaryOperator keptAt = step -> sat.all(inLoop[step], -states[step][bit]);
      sat.add(IntStream.range(0, length).map(keptAt).toArray());
    }
    if (!sat.solveWithin(conflicts).orElse(false)) {
      return Optional.empty();
    }
    List<Set<String>> letters =
        Arrays.stream(inputs).map(own -> rules.letter(i -> sat.holds(own[i]))).toList();
    return Optional.of(new Word(letters, sat.chosen(loops)));
  }

  private static int[] variables(int count, Sat sat) {
    return IntStream.generate(sat::newVariable).limit(count).toArray();
  }

  private static void addStep(Obligations rules, int[] inputs, int[] now, int[] next, Sat sat) {
    ToIntFunction<Node> leaves =
        leaf -> (leaf.form.isNegated() ? -1 : 1) * leaf.form.pick(inputs, now, next)[leaf.index];
    Map<Node, Integer> known = new HashMap<>();
    BiFunction<Form, int[], Integer> junctions =
        (form, operands) -> form == Form.AND ? sat.all(operands) : sat.any(operands);
    rules.constraints.forEach(
        rule -> sat.add(Obligations.evaluate(rule, leaves, junctions, known)));
  }
}
