package quince.cli.internal.mcmas;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Proof;
import quince.cli.internal.mcmas.McmasStates.Fault;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.options.Search;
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
import quince.solver.Verdict;
import quince.solver.internal.Checks;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;
import quince.solver.internal.UniformJob;
import quince.solver.internal.report.Picture;

/** Checks a program's formulas, and prints and writes what MCMAS would. */
final class McmasRun extends Terminal.Relay {
  private static final String MODEL = "model";

  private final Program program;
  private final McmasFlags flags;
  private final LimitOptions limits;
  private final Terminal terminal;
  private final LoadedModel model;
  private final McmasStates states;

  /** As in MCMAS-SL[1G], the formulas with #PR come last and are numbered anew. */
  private final List<NamedFormula> others;

  private final List<NamedFormula> recalling;

  private final List<Report> reports = new ArrayList<>();

  McmasRun(Program program, McmasFlags flags, LimitOptions limits, Terminal terminal) {
    super(terminal);
    this.program = program;
    this.flags = flags;
    this.limits = limits;
    this.terminal = terminal;
    model = new LoadedModel(program);
    states = new McmasStates(program);
    others =
        program.queries().stream()
            .filter(query -> query.dialect() != Dialect.MCMAS_RECALL)
            .toList();
    recalling =
        program.queries().stream()
            .filter(query -> query.dialect() == Dialect.MCMAS_RECALL)
            .toList();
  }

  /** Whether every formula got a verdict. The clock was started at {@code start}. */
  boolean run(long start) {
    claimFiles();
    Optional<BigInteger> strategies = flags.uniform ? countStrategies() : Optional.empty();
    flags.faults().forEach(this::lookFor);
    if (flags.export) {
      Budget budget = limits.budget(terminal);
      write(MODEL, budget.run(() -> texts("statespace", StateGraph.of(program, budget))));
    }
    check(others, "");
    check(recalling, " perfect recall");
    terminal.result(
        String.format(Locale.ROOT, "execution time = %.3f", (System.nanoTime() - start) / 1e9));
    if (flags.uniform) {
      // A false formula has ruled out every strategy, also those that differ only where no play
      // goes.
      boolean exhausted = reports.stream().anyMatch(report -> report.verdict() == Verdict.FALSE);
      terminal.result("maximum number of reachable states = " + largest(UniformJob.CUT_STATES));
      terminal.result(
          "number of uniform strategies = "
              + strategies
                  .filter(all -> exhausted)
                  .orElse(BigInteger.valueOf(largest(UniformJob.CUTS))));
    } else {
      sizes("reachable_states")
          .findFirst()
          .ifPresent(count -> terminal.result("number of reachable states = " + count));
    }
    return reports.stream().allMatch(report -> report.reason().isEmpty());
  }

  private Stream<Number> sizes(String key) {
    return reports.stream().flatMap(report -> Stream.ofNullable(report.sizes().get(key)));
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
      for (int number = 1; !flags.uniform && number <= program.queries().size(); number++) {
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
        terminal.result(
            "  processing protocol in agent "
                + agent.name()
                + "... done: "
                + own.get()
                + " uniform protocols");
      }
      all = all.flatMap(before -> own.map(before::multiply));
    }
    return all;
  }

  private void lookFor(Fault fault) {
    Optional<StateGraph> found =
        model
            .onBdds(
                limits.options().with(Engine.SYMBOLIC),
                limits.budget(terminal),
                terminal::warning,
                game ->
                    game.example(fault.states)
                        .map(
                            state ->
                                flags.showsEvidence()
                                    ? game.traceTo(fault.states)
                                    : new StateGraph(List.of(state), List.of())))
            .orElseThrow();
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

  private Options options() {
    return limits.options().withSizes();
  }

  private void check(List<NamedFormula> queries, String kind) {
    if (flags.uniform || queries.stream().anyMatch(this::needsUniformAbility)) {
      queries.forEach(query -> report(checkAlone(query)));
    } else {
      Checks.check(model, queries, options(), limits.threads(), this);
    }
    if (!flags.quiet && !queries.isEmpty()) {
      terminal.result("done, " + queries.size() + kind + " formulae successfully read and checked");
    }
  }

  private boolean needsUniformAbility(NamedFormula query) {
    return flags.ability() == UniformJob.Ability.UNIFORM
        && query.dialect() == Dialect.MCMAS_BRANCHING
        && query.reader().get().uses(Operator.Kind.COALITION);
  }

  private Report checkAlone(NamedFormula query) {
    if (!flags.uniform && !needsUniformAbility(query)) {
      return new Job(model, query, options(), this::warning, this::progress).check();
    }
    UniformJob job = new UniformJob(model, query, options(), flags.ability(), this);
    return flags.uniform ? job.checkOnSomeCut(flags.uniformAgents(program)) : job.check();
  }

  @Override
  public void report(Report report) {
    boolean recall = reports.size() >= others.size();
    int index = reports.size() - (recall ? others.size() : 0);
    reports.add(report);
    String verdict = report.verdict().name();
    if (!report.reason().isEmpty()) {
      terminal.explain(report.verdict(), report.reason());
    }
    String ending =
        report.reason().isEmpty()
            ? ", is " + verdict + " in the model"
            : ", could not be checked: " + verdict;
    terminal.result(
        flags.quiet
            ? verdict
            : "  Formula number " + (index + 1) + ": (" + report.name() + ")" + ending);
    if (flags.verbosity > 0) {
      terminal.remark("engine " + report.engine() + ", seconds " + report.seconds());
    }
    if (flags.showsEvidence() && !flags.uniform && report.reason().isEmpty()) {
      showEvidence((recall ? recalling : others).get(index), report);
    }
  }

  private void showEvidence(NamedFormula query, Report report) {
    Options how = options();
    if (needsUniformAbility(query)) {
      if (!isOneCoalition(query.reader().get())
          || model.explore(how, limits.budget(terminal), this::warning).halts()) {
        terminal.remark(
            "no witness or counterexample: under -atlk 2, only an outermost coalition with none inside has one, and only without deadlocks and overflows");
        return;
      }
      how = how.with(Semantics.CLASSICAL.withMemory(1).withUniform(true));
    }
    Search search = Search.of(model, query, how, report, terminal);
    Proof proof = search.proof();
    if (proof == null) {
      terminal.remark("no witness or counterexample: " + search.cause());
      return;
    }
    String table = EvidenceTables.of(proof.evidence(), proof.game());
    if (flags.printsEvidence()) {
      terminal.result(
          "  The following is a "
              + (report.verdict() == Verdict.TRUE ? "witness" : "counterexample")
              + " for the formula:\n"
              + table);
    }
    if (flags.writesEvidence()) {
      String dot =
          Picture.of(proof.game(), proof.evidence(), Picture.USUAL_STATES, limits.budget(terminal))
              .drawing()
              .toDot();
      write("formula" + reports.size(), new Pair<>(dot, table));
    }
  }

  private static boolean isOneCoalition(Term formula) {
    return formula.operator() == Operator.NOT
        ? isOneCoalition(formula.first())
        : formula.kind() == Operator.Kind.COALITION
            && !formula.first().uses(Operator.Kind.COALITION);
  }
}
