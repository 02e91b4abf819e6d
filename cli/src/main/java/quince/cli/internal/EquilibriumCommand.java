package quince.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.ModelFile;
import quince.model.internal.Query;
import quince.solver.internal.LoadedModel;
import quince.translate.internal.rewrite.Equilibria;
import quince.translate.internal.rewrite.Equilibria.Concept;

/** {@code quince equilibrium}. */
@Command(
    name = "equilibrium",
    description =
        "Ask about the equilibria of agents with LTL goals; by default, whether there is one.")
final class EquilibriumCommand implements Action {
  @Parameters(paramLabel = "MODEL", description = "A .json or .ispl file.")
  private Path file = Path.of("");

  @Option(
      names = "--goal",
      paramLabel = "AGENT=LTL",
      description = "May be repeated. An agent with no goal is indifferent.")
  private List<String> goals = new ArrayList<>();

  @Option(
      names = "--concept",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}; by default nash.")
  private Concept concept = Concept.NASH;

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
  @Mixin private RunOptions run = new RunOptions();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    ReservedOptions.refuse(command);
    if (Stream.of(all != null, winners, profile != null).filter(given -> given).count() > 1
        || (all != null && some != null)) {
      throw InputException.malformed(
          "--all, --winners and --profile exclude each other, and --all excludes --some");
    }
    LoadedModel model = new LoadedModel(ModelFile.read(file, terminal::warning));
    List<Query> questions = questions(model.file());
    if (print) {
      questions.forEach(question -> terminal.result(question.reader().get().toString()));
      return 0;
    }
    return profile == null
        ? evidence.check(model, questions, run.options(), run.limits.threads(), json, terminal)
        : VerifyCommand.verify(model, questions.get(0), profile, run.options(), terminal);
  }

  private List<Query> questions(ModelFile model) {
    List<String> agents = model.agentNames();
    if (agents.isEmpty()) {
      throw InputException.malformed(file + ": the model has no agents");
    }
    String text = all != null ? all : some;
    Term property =
        text == null
            ? Term.TRUE
            : TermReader.read(new Source(all != null ? "--all" : "--some", text));
    Map<String, Term> byAgent = goals(agents);
    Set<String> names = new HashSet<>();
    Stream.concat(byAgent.values().stream(), Stream.of(property))
        .forEach(term -> names.addAll(new Dependencies().freeNames(term)));
    Equilibria equilibria = new Equilibria(agents, byAgent, concept, names);
    if (winners) {
      return equilibria.groups().stream()
          .map(
              group ->
                  query(
                      "winners: {" + String.join(", ", group) + "}",
                      equilibria.wonBy(group, property)))
          .toList();
    }
    String kind = concept + " equilibrium";
    if (all != null) {
      return List.of(query("every " + kind + " satisfies " + all, equilibria.all(property)));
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
            equilibria.some(property)));
  }

  private Map<String, Term> goals(List<String> agents) {
    Map<String, Term> byAgent = new LinkedHashMap<>();
    for (String goal : goals) {
      int sign = goal.indexOf('=');
      if (sign < 0) {
        throw InputException.malformed("--goal " + Names.quote(goal) + ": write AGENT=LTL");
      }
      String agent = goal.substring(0, sign).strip();
      if (!agents.contains(agent)) {
        throw InputException.malformed("--goal: " + Names.unknown("agent", agent, agents));
      }
      if (byAgent.put(
              agent, TermReader.read(new Source("goal of " + agent, goal.substring(sign + 1))))
          != null) {
        throw InputException.malformed(
            "--goal: " + Names.quote(agent) + " has two goals; join them with &");
      }
    }
    return byAgent;
  }

  private static Query query(String name, Term formula) {
    return new Query(name, () -> "", () -> formula, Query.Dialect.QUINCE);
  }
}
