package quince.cli.internal.mcmas;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.check.Effort;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Proof;
import quince.check.internal.mcmas.UniformStrategies;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.cli.internal.direct.Direct;
import quince.cli.internal.mcmas.McmasStates.Fault;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.terminal.Format;
import quince.cli.internal.terminal.Output;
import quince.cli.internal.terminal.Terminal;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.ispl.Program;
import quince.model.internal.ispl.StateGraph;
import quince.model.internal.ispl.UniformProtocols;
import quince.model.internal.symbolic.SymbolicGame;
import quince.solver.Verdict;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.FormulaQueue;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.planner.Plans;
import quince.solver.internal.report.Picture;

/** Checks a program's formulas, and prints and writes what MCMAS would. */
final class McmasRun {
  private static final String MODEL = "model";
  private static final String NO_EVIDENCE = "no witness or counterexample: ";

  private final Program program;
  private final McmasFlags flags;
  private final Options options;
  private final Terminal terminal;
  private final LoadedModel model;
  private final McmasStates states;

  /** As in MCMAS-SL[1G], the formulas with #PR come last and are numbered anew. */
  private final List<NamedFormula> others = new ArrayList<>();

  private final List<NamedFormula> recalling = new ArrayList<>();

  private final List<FormulaRun> runs = new ArrayList<>();

  McmasRun(Program program, McmasFlags flags, LimitOptions limits, Terminal terminal) {

    this.program = program;
    this.flags = flags;
    options = Direct.options(limits, terminal).with(draft -> draft.counts = true);
    this.terminal = terminal;
    model = Plans.load(program);
    states = new McmasStates(program);
    for (NamedFormula formula : program.formulas()) {
      (formula.dialect() == Dialect.MCMAS_RECALL ? recalling : others).add(formula);
    }
  }

  /** Whether every formula got a verdict. The clock was started at {@code start}. */
  boolean run(long start) {
    claimFiles();
    Optional<BigInteger> strategies = flags.uniform ? countStrategies() : Optional.empty();
    flags.faults().forEach(this::lookFor);
    if (flags.export) {
      Budget budget = options.budget();
      write(MODEL, budget.run(() -> texts("statespace", StateGraph.of(program, budget))));
    }
    check(others, "");
    check(recalling, " perfect recall");
    terminal.result(
        String.format(Locale.ROOT, "execution time = %.3f", (System.nanoTime() - start) / 1e9));
    if (flags.uniform) {
      // A false formula has ruled out every strategy, also those that differ only where no play
      // goes.
      boolean exhausted = runs.stream().anyMatch(run -> run.holds().equals(Optional.of(false)));
      terminal.result(
          "maximum number of reachable states = " + largest(UniformStrategies.CUT_STATES));
      Number tried = largest(UniformStrategies.CUTS);
      terminal.result(
          "number of uniform strategies = "
              + (exhausted && strategies.isPresent() ? strategies.get() : tried));
    } else {
      sizes(ModelAccess.REACHABLE)
          .findFirst()
          .ifPresent(count -> terminal.result("number of reachable states = " + count));
    }
    return runs.stream().allMatch(run -> run.holds().isPresent());
  }

  private Stream<Number> sizes(String key) {
    return runs.stream().flatMap(run -> Stream.ofNullable(run.sizes().get(key)));
  }

  private long largest(String key) {
    return sizes(key).mapToLong(Number::longValue).max().orElse(0);
  }

  private void claimFiles() {
    if (flags.export) {
      files(MODEL);
    }
    if (flags.writesEvidence()) {
      flags.faults().forEach(fault -> files(fault.file));
      for (int number = 1; !flags.uniform && number <= program.formulas().size(); number++) {
        files("formula" + number);
      }
    }
    if (flags.uniform && flags.showsEvidence()) {
      terminal.warn("-c shows nothing for formulas under -uniform");
    }
  }

  /** A drawing, and the description of its states. */
  private record Pair<T>(T dot, T info) {}

  private Pair<Output> files(String name) {
    return new Pair<>(
        terminal.files.writes(flags.folder.resolve(name + ".dot")),
        terminal.files.writes(flags.folder.resolve(name + ".info")));
  }

  private Pair<String> texts(String title, StateGraph graph) {
    return new Pair<>(McmasStates.dot(title, graph), states.info(graph));
  }

  private void write(String name, Pair<String> texts) {
    terminal.deliver(texts.dot(), Format.DOT, files(name).dot());
    terminal.deliver(texts.info(), Format.TEXT, files(name).info());
  }

  private Optional<BigInteger> countStrategies() {
    List<String> chosen = flags.uniformAgents(program);
    Optional<BigInteger> all = Optional.of(BigInteger.ONE);
    for (Program.Agent agent : program.agents()) {
      Optional<BigInteger> own =
          chosen.contains(agent.name())
              ? UniformProtocols.count(program, agent)
              : Optional.of(BigInteger.ONE);
      if (!flags.quiet && own.isPresent()) {
        String line = "  processing protocol in agent %s... done: %s uniform protocols";
        terminal.result(line.formatted(agent.name(), own.get()));
      }
      all = all.flatMap(before -> own.map(before::multiply));
    }
    return all;
  }

  private Optional<StateGraph> example(Fault fault, SymbolicGame game) {
    Optional<StateGraph> alone =
        game.example(fault.states).map(state -> new StateGraph(List.of(state), List.of()));
    return flags.showsEvidence() ? alone.map(unused -> game.traceTo(fault.states)) : alone;
  }

  private void lookFor(Fault fault) {
    Optional<StateGraph> found;
    try (ModelAccess access = new ModelAccess(model, options)) {
      found = access.onBdds(options.budget(), setting -> example(fault, setting.game()));
    }
    if (found.isEmpty()) {
      terminal.result(fault.absent);
      return;
    }
    StateGraph trace = found.get();
    terminal.result(
        fault.present + "\n" + states.lines(trace.states().get(trace.states().size() - 1)));
    if (flags.printsEvidence()) {
      terminal.result(states.trace(trace));
    }
    if (flags.writesEvidence()) {
      write(fault.file, texts(fault.file, trace));
    }
  }

  private void check(List<NamedFormula> formulas, String kind) {
    Options asked =
        options.with(draft -> draft.evidence = flags.showsEvidence() ? Effort.ALWAYS : Effort.NONE);
    if (flags.uniform || formulas.stream().anyMatch(this::needsUniformAbility)) {
      formulas.forEach(formula -> report(checkAlone(formula, new Checking(model, asked))));
    } else {
      FormulaQueue.check(model, formulas, asked, this::report);
    }
    if (!flags.quiet && !formulas.isEmpty()) {
      terminal.result(
          "done, " + formulas.size() + kind + " formulae successfully read and checked");
    }
  }

  private boolean needsUniformAbility(NamedFormula formula) {
    return flags.ability() == UniformStrategies.Ability.UNIFORM
        && formula.dialect() == Dialect.MCMAS_BRANCHING
        && formula.reader().get().uses(Operator.Kind.COALITION);
  }

  private FormulaRun checkAlone(NamedFormula formula, Checking checking) {
    UniformStrategies uniform = new UniformStrategies(flags.ability());
    if (flags.uniform) {
      return checking.check(formula, uniform.onSomeCut(flags.uniformAgents(program)));
    }
    return needsUniformAbility(formula)
        ? checking.check(formula, uniform.onWholeModel())
        : checking.check(formula);
  }

  private void report(FormulaRun run) {
    boolean recall = runs.size() >= others.size();
    int index = runs.size() - (recall ? others.size() : 0);
    runs.add(run);
    run.warnings().forEach(terminal::warning);
    String verdict =
        run.holds()
            .map(holds -> holds ? Verdict.TRUE : Verdict.FALSE)
            .orElseGet(() -> terminal.explain(run.failure().orElseThrow()))
            .name();
    String ending =
        run.holds().isPresent()
            ? ", is " + verdict + " in the model"
            : ", could not be checked: " + verdict;
    terminal.result(
        flags.quiet
            ? verdict
            : "  Formula number " + (index + 1) + ": (" + run.name + ")" + ending);
    if (flags.verbosity > 0) {
      terminal.remark("engine " + run.log.engine() + ", seconds " + run.times());
    }
    if (flags.showsEvidence() && !flags.uniform && run.holds().isPresent()) {
      NamedFormula formula = (recall ? recalling : others).get(index);
      if (needsUniformAbility(formula)) {
        showUniformEvidence(formula, run);
      } else {
        showEvidence(run);
      }
    }
  }

  /** It is that of the formula in the initial states alone, whose verdict may be the other. */
  private void showUniformEvidence(NamedFormula formula, FormulaRun run) {
    if (!isOneCoalition(formula.reader().get())
        || new ModelAccess(model, options).explore(options.budget()).halts()) {
      terminal.remark(
          NO_EVIDENCE
              + "under -atlk 2, only an outermost coalition with none inside has one, and only without deadlocks and overflows");
      return;
    }
    Options uniform =
        options
            .with(Semantics.CLASSICAL.withMemory(1).withUniform(true))
            .with(draft -> draft.evidence = Effort.ALWAYS);
    FormulaRun search = new Checking(model, uniform).check(formula);
    if (search.holds().equals(run.holds())) {
      showEvidence(search);
    } else {
      String other = "the verdict hangs on states that look like an initial one";
      terminal.remark(NO_EVIDENCE + (search.holds().isEmpty() ? search.reason() : other));
    }
  }

  private void showEvidence(FormulaRun run) {
    Proof proof = run.findings().proof();
    if (proof == null) {
      terminal.remark(NO_EVIDENCE + run.findings().absence());
      return;
    }
    String table = EvidenceTables.of(proof.evidence(), proof.game());
    if (flags.printsEvidence()) {
      String kind = run.holds().orElseThrow() ? "witness" : "counterexample";
      terminal.result("  The following is a " + kind + " for the formula:\n" + table);
    }
    if (flags.writesEvidence()) {
      String dot =
          Picture.of(proof.game(), proof.evidence(), Picture.USUAL_STATES, options.budget())
              .drawing()
              .toDot();
      write("formula" + runs.size(), new Pair<>(dot, table));
    }
  }

  private static boolean isOneCoalition(Term formula) {
    return formula.operator() == Operator.NOT
        ? isOneCoalition(formula.first())
        : formula.kind() == Operator.Kind.COALITION
            && !formula.first().uses(Operator.Kind.COALITION);
  }
}
