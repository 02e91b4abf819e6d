package quince.cli.internal.equilibrium;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.Source;
import quince.check.Engine;
import quince.cli.internal.options.EvidenceOptions;
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.RunOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.verify.VerifyCommand;
import quince.logic.SolutionConcept;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.logic.internal.Terms;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.translate.internal.equilibria.EquilibriumFormulas;
import quince.translate.internal.equilibria.Incentives;

/** {@code quince equilibrium}. */
@Command(
    name = "equilibrium",
    description =
        "Ask about the equilibria of agents with LTL goals; by default, whether there is one.")
public final class EquilibriumCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Option(
      names = "--goal",
      paramLabel = "AGENT=LTL",
      description =
          "May be repeated. Rank goals as 'best; next'. An agent with no goal here or in the file is indifferent.")
  private List<String> goals = new ArrayList<>();

  @Option(
      names = "--concept",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}; by default nash.")
  private SolutionConcept concept = SolutionConcept.NASH;

  @Option(names = "--some", paramLabel = "LTL", description = "Does some equilibrium satisfy this?")
  private @Nullable String some;

  @Option(names = "--all", paramLabel = "LTL", description = "Do all equilibria?")
  private @Nullable String all;

  @Option(
      names = "--winners",
      description = "For each set of agents: can just they win in an equilibrium?")
  private boolean winners;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Is this profile, written as a witness, an equilibrium?")
  private @Nullable Path profile;

  @Option(
      names = "--print-formula",
      description = "Print the question in Strategy Logic instead of deciding it.")
  private boolean print;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Mixin private EvidenceOptions evidence = new EvidenceOptions();
  @Mixin private HistoriesOption histories = new HistoriesOption();
  @Mixin private StrategyOptions strategies = new StrategyOptions();

  @Option(names = "--engine", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  private Engine engine = Engine.AUTO;

  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    ForeignOptions.refuse(command);
    if (Stream.of(all != null, winners, profile != null).filter(given -> given).count() > 1
        || (all != null && some != null)) {
      throw InputException.malformed(
          "--all, --winners and --profile exclude each other, and --all excludes --some");
    }
    if ((print || profile != null) && !evidence.isEmpty()) {
      terminal.warn(
          "--witness, --explain and --report do nothing with "
              + (print ? "--print-formula" : "--profile"));
    }
    Options options = strategies.applyTo(histories.applyTo(run.options())).with(engine);
    Contest contest =
        Contest.read(
            file,
            goals,
            concept,
            command.commandLine().getParseResult().hasMatchedOption("--histories"),
            run.limits,
            terminal);
    LoadedModel model = new LoadedModel(contest.model());
    List<NamedFormula> questions = questions(contest);
    if (print) {
      Set<String> labels = contest.model().labels();
      questions.forEach(
          question -> terminal.result(question.read(labels, terminal::warning).toString()));
      return 0;
    }
    return profile == null
        ? evidence.check(file, model, questions, options, run.limits.threads(), json, terminal)
        : VerifyCommand.verify(model, questions.get(0), profile, options, terminal);
  }

  private List<NamedFormula> questions(Contest contest) {
    String text = all != null ? all : some;
    Term property =
        text == null
            ? Term.TRUE
            : contest
                .reading()
                .apply(TermReader.read(new Source(all != null ? "--all" : "--some", text)));
    Set<String> names = new HashSet<>();
    Stream.concat(
            contest.wishes().values().stream().flatMap(Incentives::formulas), Stream.of(property))
        .forEach(term -> names.addAll(new Dependencies().freeNames(term)));
    EquilibriumFormulas equilibria =
        new EquilibriumFormulas(contest.model().agentNames(), contest.wishes(), concept, names);
    if (winners) {
      return equilibria.groups().stream()
          .map(
              group ->
                  query(
                      "winners: {" + String.join(", ", group) + "}",
                      equilibria.wonBy(group, property),
                      equilibria.direct(equilibria.outcome(group, property), false)))
          .toList();
    }
    String kind = concept + " equilibrium";
    if (all != null) {
      return List.of(
          query(
              "every " + kind + " satisfies " + all,
              equilibria.all(property),
              equilibria.direct(Terms.not(property), true)));
    }
    String subject =
        profile != null
            ? "the profile is a " + kind
            : some == null ? "there is a " + kind : "some " + kind;
    return List.of(
        query(
            subject
                + (some == null
                    ? ""
                    : profile == null ? " satisfies " + some : " that satisfies " + some),
            equilibria.some(property),
            equilibria.direct(property, false)));
  }

  private static NamedFormula query(String name, Term formula, @Nullable NashQuestion direct) {
    return new NamedFormula(name, () -> "", () -> formula, Dialect.QUINCE, direct);
  }
}
