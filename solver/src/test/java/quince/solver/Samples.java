package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.Effort;
import quince.check.internal.evidence.WitnessWriter;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;
import quince.model.internal.formats.ModelReader;
import quince.model.internal.json.GameWriter;
import quince.sat.internal.question.Restrictions;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.planner.Plans;
import quince.translate.internal.core.Setting;

/** Seeded random games and formulas, in the user's syntax. */
final class Samples {
  private final SplittableRandom random;

  Samples(int seed) {
    random = new SplittableRandom(seed);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 30));
  }

  static LoadedModel load(String text) {
    return Plans.load(
        ModelReader.read(new Source("model", text.replace('\'', '"')), warning -> {}));
  }

  static NamedFormula named(String formula) {
    return NamedFormula.written(formula, "f", 0, TermReader.Syntax.TEMPORAL);
  }

  static Decided check(LoadedModel model, String formula, Options options) {
    return check(model, named(formula), options);
  }

  static Decided check(LoadedModel model, NamedFormula formula, Options options) {
    return Decided.truth(new Checking(model, options).check(formula));
  }

  /** Gives the work the formula as the methods get it, and the listed states. */
  static FormulaRun use(
      LoadedModel model, String formula, Options options, BiConsumer<Term, Setting<Game>> work) {
    return new Checking(model, options)
        .use(
            named(formula),
            new Budget.Stage("testing", "", ""),
            (question, budget) ->
                work.accept(
                    question.formula(), question.model().listed(question.semantics(), budget)));
  }

  static Optional<String> witness(LoadedModel model, String formula, Options options) {
    return witness(model, named(formula), options);
  }

  /**
   * The text of the witness, if the formula's verdict has one. Asking for it must not change that.
   */
  static Optional<String> witness(LoadedModel model, NamedFormula formula, Options options) {
    var proved = check(model, formula, options.with(draft -> draft.evidence = Effort.ALWAYS));
    assertThat(proved.run().failure()).as(formula.name()).isEmpty();
    assertThat(proved.verdict())
        .as(formula.name())
        .isEqualTo(check(model, formula, options).verdict());
    return Optional.ofNullable(proved.run().findings().proof())
        .map(proof -> WitnessWriter.write(proof.evidence(), proof.game()));
  }

  static Verdict verify(LoadedModel model, String formula, Options options, String witness) {
    var judged =
        Decided.truth(
            new Checking(model, options).verify(named(formula), new Source("w.json", witness)));
    assertThat(judged.reason()).as(formula).isEmpty();
    return judged.verdict();
  }

  static Decided satisfiable(String formula, Options options, Restrictions restrictions) {
    var found = new OnAllModels(named(formula), options, restrictions).satisfiable();
    assertThat(found.reason()).as(formula).isEmpty();
    return found;
  }

  static boolean holds(LoadedModel model, String formula) {
    return holds(model, formula, Options.DEFAULT);
  }

  static boolean holds(LoadedModel model, String formula, Options options) {
    var report = check(model, formula, options);
    assertThat(report.reason()).as(formula).isEmpty();
    return report.verdict() == Verdict.TRUE;
  }

  static Term term(String formula) {
    return Term.parse(formula);
  }

  static LoadedModel loadModules(String text) {
    return Plans.load(ModelReader.read(new Source("model.srml", text), warning -> {}));
  }

  String deterministicGame() {
    return cyclicGame().replaceAll("('to': \\['s\\d'), 's\\d'", "$1");
  }

  /** Reactive modules a, b and c, whose values an environment turns into p and q. */
  String modules() {
    var text = new StringBuilder();
    for (String name : List.of("a", "b", "c")) {
      text.append(
          "module N controls vN init :: true ~> vN' := false; update :: true ~> vN' := true; :: %s ~> vN' := false;\n"
              .formatted(pick("true", "true", literal()))
              .replace("N", name));
    }
    Supplier<String> value =
        () ->
            formula(
                2, () -> pick("va", "vb", "vc", "p", "q"), "# and #", "# or #", "# <-> #", "!#");
    return text
        + "module environment controls p, q init :: true ~> p' := false; update :: true ~> p' := "
        + value.get()
        + ", q' := "
        + value.get()
        + ";";
  }

  String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Agents a and b have actions l and r; {@code targets} gives a state's possible successors. */
  String game(int size, IntFunction<int[]> targets) {
    boolean deterministic = random.nextBoolean();
    var states = new StringJoiner(",\n");
    for (int state = 0; state < size; state++) {
      int[] next = targets.apply(state);
      var moves = new StringJoiner(", ");
      for (String joint : List.of("ll", "lr", "rl", "rr")) {
        var to =
            random
                .ints(deterministic || below(4) > 0 ? 1 : 2, 0, next.length)
                .mapToObj(i -> "'s" + next[i] + "'");
        moves.add(
            "{'on': {'a': '%c', 'b': '%c'}, 'to': %s}"
                .formatted(joint.charAt(0), joint.charAt(1), to.toList()));
      }
      states.add(
          "'s%d': {'labels': [%s], 'sees': {'a': %d}, 'moves': [%s]}"
              .formatted(state, pick("", "'p'", "'q'", "'p', 'q'"), below(2), moves));
    }
    return "{'agents': ['a', 'b'], 'actions': ['l', 'r'], 'initial': ['s0'], 'states': {"
        + states
        + "}}";
  }

  String cyclicGame() {
    int size = 3 + below(3);
    return game(size, state -> new int[] {(state + 1) % size, below(size), below(size)});
  }

  /** Fills each # in one of the shapes with a smaller formula. */
  String formula(int depth, Supplier<String> atom, String... shapes) {
    if (depth == 0) {
      return atom.get();
    }
    var text = new StringBuilder();
    int holes = 0;
    for (char c : pick(shapes).toCharArray()) {
      text.append(c == '#' ? formula(holes++ == 0 ? depth - 1 : below(depth), atom, shapes) : c);
    }
    return "(" + text + ")";
  }

  String ltl(int depth, Supplier<String> atom) {
    return formula(
        depth, atom, "X #", "F #", "G #", "G F #", "!#", "# U #", "# & #", "# | #", "# -> #");
  }

  String literal() {
    return pick("p", "q", "!p", "!q");
  }

  /** The game after a trip through its file. */
  static LoadedModel reload(Game game) {
    return Plans.load(
        ModelReader.read(new Source("model.json", GameWriter.write(game)), warning -> {}));
  }
}
