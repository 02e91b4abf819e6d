package quince.cli.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.internal.Names;
import quince.base.internal.Parsing;
import quince.base.internal.TextFiles;
import quince.cli.internal.report.Picture;
import quince.logic.internal.Operator;
import quince.model.internal.Query;
import quince.model.internal.Query.Dialect;
import quince.model.internal.ispl.Program;
import quince.model.internal.ispl.ProgramReader;
import quince.model.internal.symbolic.SymbolicGame;
import quince.model.internal.symbolic.SymbolicGame.Census;
import quince.solver.Verdict;
import quince.solver.internal.Checks;
import quince.solver.internal.Engine;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.solver.internal.Report;
import quince.solver.internal.witness.Prover;
import quince.solver.internal.witness.Tables;
import quince.translate.internal.core.Semantics;

/** {@code quince mcmas}: MCMAS's flags, the lines that scripts look for, and its exit status. */
@Command(
    name = "mcmas",
    description = "Check an ISPL file the way that scripts written for MCMAS expect.",
    exitCodeOnInvalidInput = McmasCommand.FAILURE)
final class McmasCommand implements Action {
  static final int FAILURE = 255;

  @Parameters(paramLabel = "FILE")
  private Path file = Path.of("");

  @Option(names = "-k", description = "Say whether there is a deadlock, and show one.")
  private boolean deadlocks;

  @Option(names = "-a", description = "Say whether there is an overflow, and show one.")
  private boolean overflows;

  @Option(names = "-q", description = "Print bare verdicts.")
  private boolean quiet;

  @Option(
      names = "-v",
      paramLabel = "N",
      description = "Above 0, show each formula's engine and time.")
  private int verbosity;

  @Option(
      names = "-atlk",
      paramLabel = "N",
      description =
          "0 or 1: ATL with perfect information; 2: with memoryless strategies on what each agent sees.")
  private int atlk = -1;

  @Option(
      names = "-uniform",
      description = "A formula is true if it holds under some uniform memoryless strategies.")
  private boolean uniform;

  @Option(
      names = "-ufgroup",
      paramLabel = "NAME",
      description = "The group that -uniform is about; by default all agents.")
  private @Nullable String group;

  @Option(names = "-p", paramLabel = "FOLDER", description = "Where -c writes its files.")
  private Path folder = Path.of("");

  @Option(
      names = "-c",
      paramLabel = "N",
      description =
          "Witnesses and counterexamples: 1 prints them, 2 writes formulaN.dot and formulaN.info, 3 does both.")
  private int counterexamples;

  @Option(
      names = {"-e", "-o", "-g", "-d", "-f", "-l", "-uc"},
      hidden = true)
  @SuppressWarnings("UnusedVariable") // They tune MCMAS, or go with the flags above.
  private List<String> ignoredSettings = new ArrayList<>();

  @Option(
      names = {"-u", "-nobddcache", "-w"},
      hidden = true)
  @SuppressWarnings("UnusedVariable") // Likewise.
  private List<Boolean> ignoredSwitches = new ArrayList<>();

  @Mixin private LimitOptions limits = new LimitOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    long start = System.nanoTime();
    try {
      ReservedOptions.refuse(command);
      Program program =
          ProgramReader.read(TextFiles.read(file, terminal::warning), terminal::warning);
      terminal.result(file + " has been parsed successfully.");
      refuseUnsupported(program, terminal);
      return check(program, terminal, start);
    } catch (InputException bad) {
      terminal.explain(Verdict.ERROR, Report.explain(bad, ""));
      if (!bad.isUnsupported()) {
        terminal.result(
            file + (Parsing.isSyntaxError(bad) ? " has syntax error(s)." : " has error(s)."));
      }
    } catch (LimitException limit) {
      terminal.explain(Verdict.UNKNOWN, String.valueOf(limit.getMessage()));
    }
    return FAILURE;
  }

  private void refuseUnsupported(Program program, Terminal terminal) {

    if (atlk == 0
        && !program.fairness().isEmpty()
        && program.queries().stream()
            .anyMatch(query -> query.reader().get().uses(Operator.Kind.COALITION))) {
      throw InputException.unsupported(
          "with Fairness, -atlk 0 is an older reading of ATL; leave it out, or give -atlk 1");
    }
    if (uniform && counterexamples > 0) {
      terminal.warning("-c shows nothing under -uniform");
    }
  }

  private int check(Program program, Terminal terminal, long start) {
    LoadedModel model = new LoadedModel(program);
    if (deadlocks || overflows) {
      model
          .onBdds(
              limits.options().with(Engine.SYMBOLIC),
              limits.budget(terminal),
              terminal::warning,
              game -> faults(program, game))
          .orElseThrow()
          .forEach(terminal::result);
    }
    Lines lines = new Lines(terminal);
    // As in MCMAS-SL[1G], the formulas with #PR come last and are numbered anew.
    Map<Boolean, List<Query>> byRecall =
        program.queries().stream()
            .collect(Collectors.partitioningBy(query -> query.dialect() == Dialect.MCMAS_RECALL));
    for (boolean recall : new boolean[] {false, true}) {
      List<Query> queries = requireNonNull(byRecall.get(recall));
      lines.number = 0;
      check(
          model,
          queries,
          limits
              .options()
              .withSizes()
              .with(atlk > 1 && !recall ? Semantics.MEMORYLESS_UNIFORM : Semantics.CLASSICAL),
          lines);
      if (!quiet && !queries.isEmpty()) {
        terminal.result(
            "done, "
                + queries.size()
                + (recall ? " perfect recall" : "")
                + " formulae successfully read and checked");
      }
    }
    terminal.result(
        String.format(Locale.ROOT, "execution time = %.3f", (System.nanoTime() - start) / 1e9));
    lines.states.ifPresent(states -> terminal.result("number of reachable states = " + states));
    return lines.failed ? FAILURE : 0;
  }

  private void check(LoadedModel model, List<Query> queries, Options options, Lines lines) {
    Program program = (Program) model.file();
    if (uniform) {
      Map<String, List<String>> groups = program.specification().groups();
      List<String> agents = group == null ? program.agentNames() : groups.get(group);
      if (agents == null) {
        throw InputException.malformed(
            "-ufgroup: " + Names.unknown("group", String.valueOf(group), groups.keySet()));
      }
      queries.forEach(
          query ->
              lines.report(
                  new Job(model, query, options, lines::warning, lines::progress)
                      .checkOnSomeCut(agents)));
      return;
    }
    Iterator<Query> reported = queries.iterator();
    lines.afterVerdict =
        report -> {
          Query query = reported.next();
          if (counterexamples > 0 && report.reason().isEmpty()) {
            show(Search.of(model, query, options, report, lines.terminal), report, lines);
          }
        };
    Checks.check(model, queries, options, limits.threads(), lines);
  }

  private void show(Search search, Report report, Lines lines) {
    Prover.Proof proof = search.proof();
    if (proof == null) {
      lines.terminal.remark("no witness or counterexample: " + search.cause());
      return;
    }
    String table = Tables.of(proof.evidence(), proof.game());
    if (counterexamples != 2) {
      lines.terminal.result(
          "  The following is a "
              + (report.verdict() == Verdict.TRUE ? "witness" : "counterexample")
              + " for the formula:\n"
              + table);
    }
    if (counterexamples > 1) {
      lines.terminal.deliver(
          Picture.of(proof.game(), proof.evidence(), Picture.USUAL_STATES).drawing().toDot(),
          folder.resolve("formula" + lines.number + ".dot"));
      lines.terminal.deliver(table, folder.resolve("formula" + lines.number + ".info"));
    }
  }

  private List<String> faults(Program program, SymbolicGame game) {
    List<String> lines = new ArrayList<>();
    if (deadlocks) {
      lines.add(
          game.example(Census.DEADLOCKED)
              .map(
                  state ->
                      "Attention: there are deadlock states in the model!\nThe following state does not have any successors."
                          + values(program, state))
              .orElse("There is no deadlock state in the model!"));
    }
    if (overflows) {
      lines.add(
          game.example(Census.OVERFLOWING)
              .map(
                  state ->
                      "Attention: there are arithmetic overflows in the model!\nThe following state can overflow."
                          + values(program, state))
              .orElse("There is no arithmetic overflow in the model!"));
    }
    return lines;
  }

  private static String values(Program program, int[] state) {
    StringBuilder text = new StringBuilder();
    for (int slot = 0; slot < state.length; slot++) {
      Program.Variable variable = program.variables().get(slot);
      if (slot == 0 || !variable.agent().equals(program.variables().get(slot - 1).agent())) {
        text.append("\nAgent ").append(variable.agent());
      }
      text.append("\n  ")
          .append(variable.name())
          .append(" = ")
          .append(variable.domain().show(state[slot]));
    }
    return text + "\n" + "-".repeat(40);
  }

  private final class Lines extends Terminal.Relay {
    private final Terminal terminal;
    private int number;
    private boolean failed;
    private Consumer<Report> afterVerdict = report -> {};
    private Optional<Number> states = Optional.empty();

    Lines(Terminal terminal) {
      super(terminal);
      this.terminal = terminal;
    }

    @Override
    public void report(Report report) {
      number++;
      states = states.or(() -> Optional.ofNullable(report.sizes().get("reachable_states")));
      String verdict = report.verdict().name();
      if (!report.reason().isEmpty()) {
        failed = true;
        terminal.explain(report.verdict(), report.reason());
      }
      String ending =
          report.reason().isEmpty()
              ? ", is " + verdict + " in the model"
              : ", could not be checked: " + verdict;
      terminal.result(
          quiet ? verdict : "  Formula number " + number + ": (" + report.name() + ")" + ending);
      if (verbosity > 0) {
        terminal.remark("engine " + report.engine() + ", seconds " + report.seconds());
      }
      afterVerdict.accept(report);
    }
  }
}
