package quince.sat.internal.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    Arrays.setAll(
        states,
        step ->
            IntStream.range(0, rules.bitCount())
                .map(
                    bit ->
                        step > 0 || rules.free.get(bit)
                            ? sat.newVariable()
                            : rules.initial.get(bit) ? Sat.TRUE : Sat.FALSE)
                .toArray());
    int[][] inputs = new int[length][];
    Arrays.setAll(
        inputs,
        step -> IntStream.generate(sat::newVariable).limit(rules.propositions.size()).toArray());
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
    rules.postponed.stream()
        .forEach(
            bit ->
                sat.add(
                    IntStream.range(0, length)
                        .map(step -> sat.all(inLoop[step], -states[step][bit]))
                        .toArray()));
    return sat.solveWithin(conflicts)
        .filter(found -> found)
        .map(
            found ->
                new Word(
                    Arrays.stream(inputs)
                        .map(
                            letter ->
                                IntStream.range(0, letter.length)
                                    .filter(i -> sat.holds(letter[i]))
                                    .mapToObj(rules.propositions::get)
                                    .collect(Collectors.toSet()))
                        .toList(),
                    sat.chosen(loops)));
  }

  private static void addStep(Obligations rules, int[] inputs, int[] now, int[] next, Sat sat) {
    ToIntFunction<Node> leaves =
        leaf -> (leaf.form.isNegated() ? -1 : 1) * leaf.form.pick(inputs, now, next)[leaf.index];
    Map<Node, Integer> known = new HashMap<>();
    rules.constraints.forEach(
        constraint ->
            sat.add(
                Obligations.evaluate(
                    constraint,
                    leaves,
                    (form, operands) -> form == Form.AND ? sat.all(operands) : sat.any(operands),
                    known)));
  }
}
