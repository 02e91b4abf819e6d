package quince.cli.internal.equilibrium;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.cli.internal.options.LimitOptions;
import quince.cli.internal.terminal.Terminal;
import quince.logic.SolutionConcept;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Spellings;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.logic.internal.Terms;
import quince.model.internal.ModelFile;
import quince.model.internal.formats.ModelReader;
import quince.model.internal.srml.SrmlFile;
import quince.model.internal.srml.SrmlReader;
import quince.translate.internal.equilibria.Incentives;

/**
 * A model with what its agents want.
 *
 * @param wishes for the agents that are not indifferent
 * @param reading makes a path formula over the user's model one over this
 */
record Contest(ModelFile model, Map<String, Incentives> wishes, UnaryOperator<Term> reading) {
  /** In SRML this is a keyword, so no variable can be confused with it. */
  private static final Term FILES_PROPERTY = Term.atom("property");

  /** A goal on the command line replaces what the file says of that agent. */
  static Contest read(
      Path file,
      List<String> goals,
      SolutionConcept concept,
      boolean namesHistories,
      LimitOptions limits,
      Terminal terminal) {
    Source source = TextFiles.read(file, terminal::warning);
    Contest read =
        ModelReader.Format.of(source) == ModelReader.Format.SRML
            ? of(SrmlReader.read(source, terminal::warning), concept, namesHistories, terminal)
            : new Contest(
                ModelReader.read(source, limits.budget(terminal), terminal::warning),
                new LinkedHashMap<>(),
                UnaryOperator.identity());
    Set<String> labels = read.model.labels();
    Contest own =
        new Contest(
            read.model,
            read.wishes,
            path ->
                read.reading.apply(
                    read.model.withoutImplicitNames(Spellings.withConstants(path, labels))));
    if (own.model.agentNames().isEmpty()) {
      throw InputException.malformed(file + ": the model has no agents");
    }
    own.model
        .preferences()
        .forEach((agent, preference) -> own.wishes.put(agent, Incentives.of(preference)));
    Set<String> given = new HashSet<>();
    goals.forEach(goal -> own.addGoal(goal, given));
    return own;
  }

  private static Contest of(
      SrmlFile file, SolutionConcept concept, boolean namesHistories, Terminal terminal) {
    if (file.hasEnvironment() && !namesHistories) {
      terminal.warning(
          new Warning(
              Warning.Kind.OTHER_TOOL,
              "strategies see only the states here; for EVE's verdicts give --histories actions"));
    }
    UnaryOperator<Term> reading =
        path -> {
          if (Terms.names(path).contains(FILES_PROPERTY.name()) && file.property().isEmpty()) {
            throw InputException.malformed(
                file.program().source().name() + ": the file has no property");
          }
          Term whole =
              file.property()
                  .map(property -> Terms.replace(path, Map.of(FILES_PROPERTY, property)))
                  .orElse(path);
          return file.withFirstChoice().isEmpty() || whole == Term.TRUE
              ? whole
              : afterFirstChoice(whole, concept);
        };
    Map<String, Incentives> wishes = new LinkedHashMap<>();
    file.goals()
        .forEach(
            (agent, goal) -> wishes.put(agent, Incentives.ranked(List.of(reading.apply(goal)))));
    return new Contest(file.withFirstChoice().orElse(file.program()), wishes, reading);
  }

  /** Only subgame perfection reads goals later than at the start. */
  private static Term afterFirstChoice(Term path, SolutionConcept concept) {
    if (path.uses(Kind.PAST)) {
      throw InputException.unsupported(
          "where modules choose among init commands, goals and properties cannot have past operators");
    }
    Term starting = Term.atom(SrmlFile.STARTING);
    Term next = Terms.apply("X", path);
    return concept == SolutionConcept.SUBGAME_PERFECT
        ? Terms.or(Terms.and(starting, next), Terms.and(Terms.not(starting), path))
        : next;
  }

  private void addGoal(String goal, Set<String> given) {
    int sign = goal.indexOf('=');
    if (sign < 0) {
      throw InputException.malformed("--goal " + Names.quote(goal) + ": write AGENT=LTL");
    }
    String agent = goal.substring(0, sign).strip();
    if (!model.agentNames().contains(agent)) {
      throw InputException.malformed(
          "--goal: " + Names.unknown("agent", agent, model.agentNames()));
    }
    if (!given.add(agent)) {
      throw InputException.malformed(
          "--goal: "
              + Names.quote(agent)
              + " has two goals; join them with &, or rank them with ;");
    }
    wishes.put(
        agent,
        Incentives.ranked(
            TermReader.readList(new Source("goal of " + agent, goal.substring(sign + 1))).stream()
                .map(reading)
                .toList()));
  }
}
