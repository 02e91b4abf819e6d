package quince.cli.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Formulas about {@link RandomModels} that mix some features, with redundant and unused parts. */
final class RandomFormulas {
  /** What a formula may have beyond CTL. */
  enum Feature {
    STARS,
    PAST,
    KNOWLEDGE,
    COALITIONS,
    CONTEXTS,
    STRATEGIES,
    QUANTIFIERS,
    OBSERVERS,
    COUNTING
  }

  private final Dice dice;
  private final Set<Feature> features;

  RandomFormulas(Dice dice, Set<Feature> features) {
    this.dice = dice;
    this.features = features;
  }

  /** The features wanted, and each of the others now and then. */
  static RandomFormulas with(Dice dice, List<Feature> wanted, Feature... others) {
    var features = new HashSet<>(wanted);
    Stream.of(others).filter(other -> dice.oneIn(3)).forEach(features::add);
    return new RandomFormulas(dice, features);
  }

  String sentence(int depth) {
    return state(depth, List.of());
  }

  /** The names are those quantified around it: propositions u and v, and strategies x, y and z. */
  private String state(int depth, List<String> names) {
    if (depth == 0) {
      return literal(names);
    }
    Supplier<String> inner = () -> state(depth - 1, names);
    Supplier<String> goal = () -> path(depth - 1, names);
    var options = new ArrayList<Supplier<String>>();
    BiConsumer<Feature, Supplier<String>> offer =
        (feature, option) -> {
          if (features.contains(feature)) {
            options.add(option);
          }
        };
    options.add(() -> dice.pick("E ", "A ") + goal.get());
    options.add(() -> junction(inner));
    offer.accept(Feature.PAST, () -> Dice.fill(dice.pick("Y #", "O #", "H #", "# S #"), inner));
    offer.accept(
        Feature.KNOWLEDGE,
        () ->
            dice.pick("K{a}", "!K{b}", "B{a}", "!B{a}", "EK{a,b}", "DK{a,b}", "CK{a,b}")
                + sentence(depth - 1));
    offer.accept(
        Feature.COALITIONS, () -> dice.pick("<<a>>", "<<b>>", "[[a]]", "<<a,b>>") + goal.get());
    offer.accept(
        Feature.CONTEXTS,
        () -> dice.pick("<.a.>", "<.b.>", "[.a.]", "[.b.]", "unbind{a} A") + goal.get());
    offer.accept(Feature.COUNTING, () -> dice.pick("E>=2 X", "E<=1 X") + inner.get());
    offer.accept(
        Feature.QUANTIFIERS,
        () ->
            quantified(
                List.of("u", "v"),
                names,
                more -> dice.oneIn(6) ? "E " + path(depth - 1, more) : state(depth - 1, more)));
    offer.accept(
        Feature.QUANTIFIERS,
        () ->
            quantified(
                List.of("u", "v"),
                names,
                more -> junction(() -> dice.pick("E ", "A ") + path(depth - 1, more))));
    offer.accept(
        Feature.STRATEGIES,
        () -> quantified(List.of("x", "y", "z"), names, more -> goals(depth - 1, more)));
    if (names.stream().anyMatch(RandomFormulas::isStrategy)) {
      options.add(() -> goal(depth - 1, names));
    }
    return "(" + dice.pick(options).get() + ")";
  }

  private static boolean isStrategy(String name) {
    return "xyz".contains(name);
  }

  private String literal(List<String> names) {
    var quantified = names.stream().filter(name -> !isStrategy(name)).toList();
    return dice.pick(" ", " !")
        + (features.contains(Feature.PAST) && dice.oneIn(8) ? dice.pick("Y ", "O ") : "")
        + (quantified.isEmpty() || dice.oneIn(3) ? dice.pick("p", "q") : dice.pick(quantified));
  }

  /** Sometimes of one formula with itself, where a wrong polarity shows at once. */
  private String junction(Supplier<String> part) {
    var first = part.get();
    return "("
        + first
        + dice.pick(" & ", " & ", " | ", " -> ", " <-> ")
        + (dice.oneIn(8) ? first : part.get())
        + ")";
  }

  /** The names may repeat, hide others and go unused. */
  private String quantified(
      List<String> pool, List<String> names, Function<List<String>, String> body) {
    var more = new ArrayList<>(names);
    var prefix = new StringBuilder();
    for (int left = 1 + dice.below(pool.size()); left > 0; left--) {
      more.add(dice.pick(pool));
      prefix
          .append(dice.pick("exists ", "forall "))
          .append(more.get(more.size() - 1))
          .append(
              features.contains(Feature.OBSERVERS)
                  ? dice.pick("", ":{a}", ":{a,b}", left > 1 ? ":{}" : ":{b}")
                  : "")
          .append(". ");
    }
    return prefix + body.apply(more);
  }

  /** A sentence of SL[BG], if the depth is 0. */
  String prenex(int depth) {
    return dice.pick(
            "forall x. exists y.",
            "exists x. forall y.",
            "exists x. forall y. exists x.",
            "forall x, y.")
        + goals(depth, List.of("x", "y"));
  }

  /** A sentence that has a witness or a counterexample. */
  String choice() {
    return dice.oneIn(3)
        ? quantified(List.of("u", "v"), List.of(), names -> state(2, names))
        : dice.pick("E ", "A ", "<<a>> ", "[[a]] ", "<.b.> ") + path(1, List.of());
  }

  private String goals(int depth, List<String> names) {
    return dice.oneIn(4) ? goal(depth, names) : junction(() -> goal(depth, names));
  }

  private String goal(int depth, List<String> names) {
    var strategies = names.stream().filter(RandomFormulas::isStrategy).toList();
    return Dice.fill(
            dice.pick("(a,#)(b,#)", "(a,#)(b,#)", "(a,#)(b,#) E", "(a,#) E", "(b,#) A"),
            () -> dice.pick(strategies))
        + path(depth, names);
  }

  private String path(int depth, List<String> names) {
    Supplier<String> operand = () -> state(dice.below(depth + 1), names);
    if (features.contains(Feature.QUANTIFIERS) && dice.oneIn(12)) {
      return Dice.fill(
          dice.pick("(#)", "(X #)", "(G #)"),
          () -> quantified(List.of("u"), names, more -> path(0, more)));
    }
    return features.contains(Feature.STARS) && dice.oneIn(2)
        ? temporal(2, operand)
        : "(" + Dice.fill(dice.pick("X #", "F #", "G #", "# U #"), operand) + ")";
  }

  private String temporal(int depth, Supplier<String> operand) {
    if (depth == 0) {
      return operand.get();
    }
    var shape =
        features.contains(Feature.PAST) && dice.oneIn(4)
            ? dice.pick("X Y #", "F O #", "G (# S #)")
            : dice.pick(
                "X #",
                "F #",
                "G #",
                "F G #",
                "G F #",
                "# U #",
                "# R #",
                "# & X #",
                "# -> F #",
                "G # | F #",
                "G (# -> F #)");
    return "(" + Dice.fill(shape, () -> temporal(dice.below(depth), operand)) + ")";
  }

  /** A path formula without E and A. */
  String linear() {
    return temporal(
        2,
        () ->
            features.contains(Feature.KNOWLEDGE) && dice.oneIn(3)
                ? dice.pick("K{a}", "!K{a}", "B{b}") + literal(List.of())
                : literal(List.of()));
  }
}
