package quince.cli.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small models over the agents a and b and the propositions p and q. */
final class RandomModels {
  /** What a game may have. */
  enum Trait {
    NONDETERMINISM,
    SEVERAL_STARTS,
    UNEQUAL_ACTIONS,
    COUNTER,
    PREFERENCE,
    GAPS,
    NEGATED_LABELS
  }

  private static final String PREFERENCE =
      "'preferences': {'a': {'classes': {'good': 'p U q', 'bad': '!(p U q)'}, 'order': [['bad', 'good']]}},";

  private final Dice dice;

  RandomModels(Dice dice) {
    this.dice = dice;
  }

  /** Some of the traits that any question takes, and these. */
  Set<Trait> traits(Trait... wanted) {
    var traits = new HashSet<>(List.of(wanted));
    Stream.of(Trait.NONDETERMINISM, Trait.SEVERAL_STARTS, Trait.UNEQUAL_ACTIONS)
        .filter(trait -> dice.oneIn(3))
        .forEach(traits::add);
    return traits;
  }

  /** The observer o sees no more than a. What b sees is unrelated, or everything. */
  String game(int size, Set<Trait> traits) {
    int[] seen = IntStream.range(0, size).map(state -> dice.below(3)).toArray();
    boolean informed = dice.oneIn(2);
    IntFunction<String> state =
        number -> {
          boolean repeats =
              IntStream.range(0, number).anyMatch(other -> seen[other] == seen[number]);
          boolean extra = traits.contains(Trait.UNEQUAL_ACTIONS) && seen[number] != 1;
          return "'s%d': {'labels': [%s], 'sees': {'o': %d, 'a': %d, 'b': %d}, 'implausible': [%s], 'actions': {'a': [%s]}, 'moves': [%s]}"
              .formatted(
                  number,
                  labels(traits),
                  seen[number] / 2,
                  seen[number],
                  informed ? number : dice.below(2),
                  repeats && dice.oneIn(2) ? "'a'" : "",
                  dice.pick("'l', 'r'", "'r', 'l'") + (extra ? ", 'own'" : ""),
                  moves(number, size, extra, traits));
        };
    return "{'agents': ['a', 'b'], 'actions': ['l', 'r'], 'initial': ['s0'%s], %s 'states': {%s}}"
        .formatted(
            traits.contains(Trait.SEVERAL_STARTS) ? ", 's1'" : "",
            traits.contains(Trait.COUNTER)
                ? "'counter': {'initial': 0, 'labels': {'q': {'max': 0}}},"
                : traits.contains(Trait.PREFERENCE) ? PREFERENCE : "",
            Dice.join(size, ",\n", state))
        .replace('\'', '"');
  }

  private String labels(Set<Trait> traits) {
    return Stream.of("p", "q")
        .filter(name -> !(traits.contains(Trait.COUNTER) && name.equals("q")))
        .filter(name -> !(traits.contains(Trait.GAPS) && dice.oneIn(4)))
        .map(name -> dice.pick("'", "'!") + name + "'")
        .filter(label -> traits.contains(Trait.NEGATED_LABELS) || !label.contains("!"))
        .collect(Collectors.joining(", "));
  }

  /** The first move closes a ring, so that all states are reachable. */
  private String moves(int state, int size, boolean extra, Set<Trait> traits) {
    return Dice.join(
        extra ? 6 : 4,
        ", ",
        joint -> {
          var targets = "'s" + (joint == 0 ? (state + 1) % size : dice.below(size)) + "'";
          if (traits.contains(Trait.NONDETERMINISM) && dice.oneIn(4)) {
            targets += ", 's" + dice.below(size) + "'";
          }
          return "{'on': {'a': '%s', 'b': '%s'}, %s 'to': [%s]}"
              .formatted(
                  List.of("l", "r", "own").get(joint / 2),
                  joint % 2 == 0 ? "l" : "r",
                  traits.contains(Trait.COUNTER) ? dice.pick("'add': 1,", "'add': -1,", "") : "",
                  joint > 0 && traits.contains(Trait.GAPS) && dice.oneIn(2 * size * size)
                      ? "'?'"
                      : targets);
        });
  }

  /**
   * A program that may have fairness, nondeterminism and deadlocks, with these formulas of its own.
   */
  String program(String formulas) {
    Supplier<String> fact =
        () ->
            dice.pick(
                "a.n = 0", "a.n > 1", "b.n = 1", "b.n < 2", "a.n = b.n", "Environment.e = true");
    return """
        Agent Environment
          Obsvars: e : boolean; end Obsvars
          Actions = {l};
          Protocol: Other : {l}; end Protocol
          Evolution: e = ~e if %s.Action = l; %s end Evolution
        end Agent
        %s
        %s
        Evaluation p if %s; q if %s; end Evaluation
        InitStates a.n = 0 and b.n = 0 %s; end InitStates
        Groups g = {a}; h = {a, b}; end Groups
        %s
        Formulae %s end Formulae
        """
        .formatted(
            dice.pick("a", "b"),
            dice.pick("", "", "e = true if b.Action = l;"),
            agent("a", "b"),
            agent("b", "a"),
            fact.get(),
            fact.get(),
            dice.pick("", "and Environment.e = true"),
            dice.pick("", "", "Fairness p; end Fairness", "Fairness !p; q; end Fairness"),
            formulas);
  }

  private String agent(String name, String other) {
    return """
        Agent %s
          Vars: n : 0..%s; end Vars
          Actions = {l, r};
          Protocol: n = 1 : {%s}; %s : {l, r}; end Protocol
          Evolution:
            n = n + 1 if Action = l and n < 2 and %s;
            n = 0 if Action = r and %s.Action = %s;
          end Evolution
        end Agent
        """
        .formatted(
            name,
            2,
            dice.pick("l", "r", "l, r"),
            dice.oneIn(8) ? "n = 0" : "Other",
            dice.pick("n >= 0", "Environment.e = true", other + ".Action = r"),
            other,
            dice.pick("l", "r"));
  }

  String parityGame() {
    int size = 6 + dice.below(20);
    return Dice.join(
        size,
        "\n",
        vertex ->
            "%d %d %d %d,%d;"
                .formatted(
                    vertex, dice.below(6), dice.below(2), dice.below(size), dice.below(size)));
  }
}
