package quince.check.internal.witness;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quince.base.InputException;
import quince.base.fixtures.Samples;
import quince.base.internal.Source;
import quince.check.Engine;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Models;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessWriter;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Semantics;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;

/** The search and {@code verify} against brute force, on evidence and on mutants of it. */
class MutatedEvidenceTest {
  private static final int STATES = 4;
  private static final int MUTANTS = 5;

  /** What a random case exercises. Each must yield accepted and rejected mutants. */
  enum Feature {
    TRACES,
    SYMBOLIC_TRACES,
    FAIR_TRACES,
    TRACES_THAT_END,
    SIGHTS,
    UNIFORM,
    MEMORYLESS,
    TWO_MEMORY_STATES,
    ACTION_HISTORIES,
    FAIR_STRATEGIES,
    PARTIAL_STRATEGIES
  }

  private Samples samples = new Samples(0);
  private int accepted;
  private int rejected;

  /** Agent b sees the state s, and agent a just the bit o. */
  private String program(Feature feature) {
    var lines = new StringBuilder();
    for (int state = 0; state < STATES; state++) {
      for (String joint : List.of("ll", "lr", "rl", "rr", samples.pick("ll", "lr"))) {
        int next = samples.below(2) == 0 ? (state + 1) % STATES : samples.below(STATES);
        lines.append(
            "s = %d and o = %b if s = %d and a.Action = %c and b.Action = %c;\n"
                .formatted(next, next % 2 == 1, state, joint.charAt(0), joint.charAt(1)));
      }
    }
    Supplier<String> states =
        () ->
            "Environment.s = %d or Environment.s = %d"
                .formatted(samples.below(STATES), samples.below(STATES));
    boolean fair =
        feature == Feature.FAIR_TRACES
            || feature == Feature.FAIR_STRATEGIES
            || (feature == Feature.TRACES_THAT_END && samples.below(4) == 0);
    String agent =
        "Agent %s Lobsvars = {%s}; Vars: end Vars Actions = {l, r}; Protocol: Other : {l, r}; end Protocol Evolution: end Evolution end Agent\n";
    return """
        Agent Environment Vars: s : 0..3; o : boolean; end Vars Actions = {go};
        Protocol: %s : {go}; end Protocol Evolution: %s end Evolution end Agent
        %s
        Evaluation p if %s; q if %s; f if %s; end Evaluation
        InitStates (Environment.s = 0 and Environment.o = false) %s; end InitStates
        %s Formulae end Formulae
        """
        .formatted(
            feature == Feature.TRACES_THAT_END ? "s < 3" : "Other",
            lines,
            agent.formatted("a", "o") + agent.formatted("b", "s, o"),
            states.get(),
            states.get(),
            states.get(),
            samples.pick("", "or (Environment.s = 1 and Environment.o = true)"),
            fair ? "Fairness f; end Fairness" : "");
  }

  private String trace(String... shapes) {
    return samples.pick("E ", "A ", "!E ", "!A ", "!!E ", "") + samples.pick(shapes);
  }

  private String mixed(String... atoms) {
    return "("
        + samples.pick(atoms)
        + samples.pick(" & ", " -> ", " | ", " <-> ", " U ")
        + samples.pick("F ", "G ", "X ")
        + samples.ltl(samples.below(3), () -> samples.pick(atoms))
        + ")";
  }

  private String near(String... atoms) {
    return samples.formula(
        2, () -> samples.pick(atoms), "X #", "X #", "!#", "# & #", "# | #", "# <-> #");
  }

  private String far(String... atoms) {
    return samples.pick("F ", "G ", "GF ", "FG ")
        + "("
        + samples.pick(atoms)
        + samples.pick(" | ", " & ", " <-> ")
        + samples.pick(atoms)
        + ")";
  }

  /** In a shape, Q is the first block's quantifier, # a sight, and P a path quantifier. */
  private String strategic(Feature feature) {
    String past =
        feature == Feature.MEMORYLESS || feature == Feature.TWO_MEMORY_STATES ? "Y p" : "Y u";
    String coalition = samples.pick("<<a>> ", "<<a,b>> ", "![[b]] ", "[[a,b]] ", "<.a.> ");
    String[] shapes = {
      coalition + far("p", "!q", "K{a} p"),
      coalition + near("p", "!q", "Y p", "EX q"),
      "Q u#. Q v#. P " + near("u", "v", "p", past),
      "Q u#. Q v#. P " + far("v", "!v", "p"),
      "Q v#. Q u#. Q v#. P " + far("u", "v", "p"),
      "Q x#. Q y#. (a,x)(b,y) P " + far("p", "!q"),
      "Q u#. Q x#. (b,x) P " + near("u", "q", past),
      "exists x#. forall y#. (a,x)(b,y) P " + near("p", "!q"),
      "forall u#. exists v#. P " + near("u", "v", "p"),
      "<.a.> X (p <-> <.b.> " + near("p", "!q") + ")"
    };
    // The oracle has no machines for inner quantifiers, which the last three shapes have.
    String shape =
        shapes[samples.below(shapes.length - (feature == Feature.TWO_MEMORY_STATES ? 3 : 0))];
    return samples.pick("", "", "!")
        + Pattern.compile("#")
            .matcher(shape)
            .replaceAll(
                sight -> feature == Feature.ACTION_HISTORIES ? "" : samples.pick("", ":{}", ":{a}"))
            .replace("Q", samples.pick("exists", "forall"))
            .replace("P", samples.pick("A", "E"));
  }

  private String formula(Feature feature) {
    return switch (feature) {
      case TRACES ->
          trace(
              mixed(
                  "p", "!q", "Y p", "(p S q)", "K{a} q", "EX Y q", "AX O p", "<<a>> X q", "O X p"));
      case SYMBOLIC_TRACES -> trace(mixed("p", "!q", "K{a} q", "EX !p", "<<a>> X q"));
      case FAIR_TRACES -> trace(mixed("p", "!q", "K{a} q"));
      case TRACES_THAT_END ->
          trace(
              mixed("p", "!q"),
              "X " + samples.literal(),
              "F " + samples.literal(),
              "G " + samples.literal());
      case SIGHTS, UNIFORM, MEMORYLESS, TWO_MEMORY_STATES, ACTION_HISTORIES -> strategic(feature);
      case FAIR_STRATEGIES ->
          samples.pick("<<a>> F ", "<<a,b>> GF ", "[[b]] G ", "![[a]] FG ") + samples.literal();
      case PARTIAL_STRATEGIES ->
          samples.pick(
                  "<<a>> ",
                  "<<a,b>> ",
                  "[[b]] ",
                  "![[a]] ",
                  "exists x. (b,x) E ",
                  "forall x. (a,x) A ")
              + far("p", "!q", "K{a} p");
    };
  }

  private Options options(Feature feature) {
    Semantics usual = Semantics.CLASSICAL;
    Options listed = Options.DEFAULT.with(Engine.PRODUCT);
    Options symbolic = Options.DEFAULT.with(Engine.SYMBOLIC);
    return switch (feature) {
      case TRACES, TRACES_THAT_END, SIGHTS -> listed;
      case SYMBOLIC_TRACES, PARTIAL_STRATEGIES -> symbolic;
      case FAIR_TRACES, FAIR_STRATEGIES -> samples.below(2) == 0 ? listed : symbolic;
      case UNIFORM -> listed.with(usual.withUniform(true));
      case MEMORYLESS -> listed.with(usual.withMemory(1).withUniform(samples.below(2) == 0));
      case TWO_MEMORY_STATES -> listed.with(usual.withMemory(2));
      case ACTION_HISTORIES -> listed.with(usual.with(Semantics.Histories.ACTIONS));
    };
  }

  @ParameterizedTest
  @EnumSource(Feature.class)
  void verifyAcceptsJustWhatBruteForceDoes(Feature feature) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 30) / 5; seed++) {
      samples = new Samples(seed);
      String program = program(feature);
      var model = Models.program(program);
      for (int round = 0; round < 5; round++) {
        String formula = formula(feature);
        Options options = options(feature);
        boolean holds;
        try {
          holds = Checks.holds(model, formula, options);
        } catch (InputException refused) {
          assertThat(refused.getMessage())
              .as(formula)
              .containsAnyOf("must see no less", "a past operator reads");
          continue;
        }
        new Case(model, program, formula, options).run(holds);
      }
    }
    assertThat(accepted).as("accepted mutants").isPositive();
    assertThat(rejected).as("rejected mutants").isPositive();
  }

  private final class Case {
    private final LoadedModel model;
    private final String formula;
    private final Options options;
    private final String about;
    private final Game game;
    private final EvidenceOracle oracle;
    private final Mutants mutants;

    Case(LoadedModel model, String program, String formula, Options options) {
      this.model = model;
      this.formula = formula;
      this.options = options;
      about = program + options + "\n" + formula + "\n";
      Setting<Game> setting =
          Checks.ask(
              model,
              Checks.named(formula),
              options,
              (question, budget) -> question.model().listed(question.semantics(), budget));
      game = setting.game();
      oracle = new EvidenceOracle(Term.parse(formula), setting);
      mutants = new Mutants(game, List.copyOf(oracle.block().keySet()), samples);
    }

    void run(boolean holds) {
      Optional<String> found = Checks.witness(model, formula, options);
      assertThat(found.isPresent()).as(about).isEqualTo(holds == oracle.affirms());
      Evidence evidence = found.map(mutants::completed).orElseGet(mutants::arbitrary);
      assertThat(oracle.accepts(evidence)).as(about + found).isEqualTo(found.isPresent());
      if (found.isPresent() && evidence instanceof Evidence.Traces traces) {
        traces.plays().forEach(this::requireShortest);
      }
      for (int i = 0; i < MUTANTS && evidence.graph().size() > 0; i++) {
        Evidence mutant =
            samples.below(3) == 0 ? mutants.of(mutants.of(evidence)) : mutants.of(evidence);
        String text = WitnessWriter.write(mutant, game);
        boolean shows = oracle.accepts(mutant);
        assertThat(verifies(text)).as(about + text).isEqualTo(shows);
        assertThat(found.isPresent() || !shows).as(about + text).isTrue();
        accepted += shows && !Optional.of(text).equals(found) ? 1 : 0;
        rejected += shows ? 0 : 1;
        if (found.filter(file -> new WitnessFile(new Source("w", file)).isPartial()).isPresent()) {
          // However a gap is filled, what was accepted with it must stay evidence.
          String gapped = WitnessWriter.write(mutants.withGap(mutant.graph()), game);
          assertThat(!verifies(gapped) || oracle.accepts(mutants.completed(gapped)))
              .as(about + gapped)
              .isTrue();
        }
      }
    }

    private boolean verifies(String text) {
      return Checks.verify(model, formula, options, text);
    }

    private void requireShortest(Lasso trace) {
      for (int start : oracle.affirms() ? new int[] {trace.get(0)} : oracle.starts()) {
        assertThat(mutants.lassos(IntList.of(start), trace.size() - 1).filter(oracle::shows))
            .as(about + trace)
            .isEmpty();
      }
    }
  }
}
