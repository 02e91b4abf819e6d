package quince.solver;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small ISPL program that may deadlock, overflow and have fairness, with formulas of every kind.
 */
final class RandomProgram {
  private static final List<String> AGENTS = List.of("Environment", "P", "Q");

  private final Samples samples;
  private final boolean singleAssignment;
  private final boolean safe;

  RandomProgram(int seed, boolean safe) {
    samples = new Samples(seed);
    singleAssignment = seed % 2 == 0;
    this.safe = safe;
  }

  private String repeat(int times, Supplier<String> part) {
    return Stream.generate(part).limit(times).collect(Collectors.joining(" "));
  }

  private String atom(String prefix, boolean actions) {
    if (actions && samples.below(2) == 0) {
      return AGENTS.get(samples.below(3)) + ".Action = " + samples.pick("x", "y");
    }
    return prefix
        + samples.pick(
            "b = true",
            "b = false",
            "e = u",
            "e <> u",
            "n < 1",
            "n >= 1",
            "n = 2",
            "n / 2 < 1",
            "n * 2 = 2");
  }

  private String condition(Supplier<String> atom) {
    return samples
        .pick("%s", "%s", "(%s and %s)", "(%s or %s)", "!(%s and %s)")
        .formatted(atom.get(), atom.get());
  }

  private String assignment() {
    String number =
        safe
            ? "n = " + samples.below(3)
            : samples.pick("n = 0", "n = n + 1", "n = n - 1", "n = n / 2");
    String other = samples.pick("b = true", "b = ~b", "e = u", "e = v");
    return singleAssignment
        ? samples.pick(number, other)
        : samples.pick(number, other, number + " and " + other);
  }

  private String agent(String name) {
    boolean environment = name.equals("Environment");
    Supplier<String> local =
        () -> environment || samples.below(5) > 0 ? atom("", false) : "Environment.b = true";
    return """
        Agent %s
          %s n : -1..2; e : {u, v}; end Vars
          RedStates: %s; end RedStates
          Actions = {x, y};
          Protocol: %s %s end Protocol
          Evolution: %s end Evolution
        end Agent
        """
        .formatted(
            name,
            environment ? "Obsvars: b : boolean; end Obsvars Vars:" : "Vars: b : boolean;",
            condition(local),
            repeat(2, () -> condition(local) + " : {" + samples.pick("x", "y", "x, y") + "};"),
            safe || samples.below(5) > 0 ? "Other : {x, y};" : "",
            repeat(
                2 + samples.below(3),
                () ->
                    assignment()
                        + " if "
                        + condition(() -> atom("", true).replace(name + ".", ""))
                        + ";"));
  }

  private String knowledge(String formula) {
    return samples
        .pick("K(P, %s)", "K(Environment, %s)", "GK(h, %s)", "DK(h, %s)", "GCK(k, %s)")
        .formatted(formula);
  }

  private String branching(int depth) {
    if (depth == 0) {
      return samples.pick("p", "q", "!p", "P.RedStates");
    }
    String first = branching(depth - 1);
    String path = samples.pick("A", "E", "<g>", "<h>", "<k>");
    return switch (samples.below(6)) {
      case 0 -> path + "(" + first + " U " + branching(depth - 1) + ")";
      case 1 -> samples.pick(knowledge(first), "O(Q, " + first + ")");
      case 2 -> "!(" + first + samples.pick(" and ", " or ") + branching(depth - 1) + ")";
      default -> path + samples.pick("X", "F", "G") + "(" + first + ")";
    };
  }

  private String linear(int depth, boolean star) {
    if (depth == 0) {
      return branching(0);
    }
    String first = linear(depth - 1, star);
    String quantified = star ? samples.pick("A", "E") + "(" + first + ")" : first;
    return switch (samples.below(6)) {
      case 0, 1 ->
          "(" + first + samples.pick(" U ", " and ", " or ") + linear(depth - 1, star) + ")";
      case 2 -> samples.pick(knowledge(quantified), quantified);
      default -> "(" + samples.pick("X ", "F ", "G ", "!") + first + ")";
    };
  }

  String text() {
    Supplier<String> global = () -> atom(AGENTS.get(samples.below(3)) + ".", false);
    return """
        Semantics = %s;
        %s
        Evaluation p if %s; q if %s; end Evaluation
        InitStates %s and P.b = false and Q.b = true; end InitStates
        Groups g = {P}; h = {P, Q}; k = {Environment, Q}; end Groups
        %s
        Formulae %s %s %s end Formulae
        """
        .formatted(
            singleAssignment ? "SA" : "MA",
            AGENTS.stream().map(this::agent).collect(Collectors.joining()),
            condition(global),
            condition(global),
            AGENTS.stream()
                .map(name -> name + ".n = " + samples.below(3) + " and " + name + ".e = u")
                .collect(Collectors.joining(" and ")),
            samples.pick("", "", "Fairness p; end Fairness", "Fairness !q; EX p; end Fairness"),
            repeat(16, () -> branching(1 + samples.below(3)) + ";\n"),
            repeat(6, () -> "LTL " + linear(1 + samples.below(3), false) + ";\n"),
            repeat(
                6,
                () ->
                    "CTL* "
                        + samples.pick("A", "E")
                        + "("
                        + linear(1 + samples.below(3), true)
                        + ");\n"));
  }
}
