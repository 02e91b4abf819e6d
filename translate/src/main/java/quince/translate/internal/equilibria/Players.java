package quince.translate.internal.equilibria;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.logic.SolutionConcept;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Spellings;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.logic.internal.Terms;
import quince.model.internal.ModelFile;
import quince.model.internal.srml.SrmlFile;

/**
 * A model with what its agents want.
 *
 * @param incentives for the agents that are not indifferent
 * @param reading makes a path formula over the user's model one over this
 */
public record Players(
    ModelFile model, Map<String, Incentives> incentives, UnaryOperator<Term> reading) {
  /** In SRML this is a keyword, so no variable can be confused with it. */
  private static final Term FILES_PROPERTY = Term.atom("property");

  /** With the goals and preferences of the file, which has this name and perhaps these modules. */
  public static Players of(
      String name, ModelFile model, @Nullable SrmlFile modules, SolutionConcept concept) {
    if (model.agentNames().isEmpty()) {
      throw InputException.malformed(name + ": the model has no agents");
    }
    UnaryOperator<Term> inFile = path -> modules == null ? path : inModules(path, modules, concept);
    Map<String, Incentives> incentives = new LinkedHashMap<>();
    Map<String, Term> goals = modules == null ? Map.of() : modules.goals();
    goals.forEach(
        (agent, goal) -> incentives.put(agent, Incentives.ranked(List.of(inFile.apply(goal)))));
    model.preferences().forEach((agent, order) -> incentives.put(agent, Incentives.of(order)));
    Set<String> labels = model.labels();
    return new Players(
        model,
        incentives,
        path -> inFile.apply(model.withoutImplicitNames(Spellings.withConstants(path, labels))));
  }

  private static Term inModules(Term path, SrmlFile file, SolutionConcept concept) {
    if (Terms.names(path).contains(FILES_PROPERTY.name()) && file.property().isEmpty()) {
      throw InputException.malformed(file.program().source().name() + ": the file has no property");
    }
    Term whole =
        file.property()
            .map(property -> Terms.replace(path, Map.of(FILES_PROPERTY, property)))
            .orElse(path);
    return file.withFirstChoice().isEmpty() || whole == Term.TRUE
        ? whole
        : afterFirstChoice(whole, concept);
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

  /**
   * Gives an agent goals, the best first and with ; between them, in place of what the file says.
   */
  public void setGoals(String agent, String goals) {
    if (!model.agentNames().contains(agent)) {
      throw InputException.malformed(
          "--goal: " + Names.unknown("agent", agent, model.agentNames()));
    }
    List<Term> ranked = TermReader.readList(new Source("goal of " + agent, goals));
    incentives.put(agent, Incentives.ranked(ranked.stream().map(reading).toList()));
  }

  /** The formulas about equilibria with this property. */
  public EquilibriumFormulas formulas(SolutionConcept concept, Term property) {
    Set<String> names = new HashSet<>();
    Stream.concat(incentives.values().stream().flatMap(Incentives::formulas), Stream.of(property))
        .forEach(term -> names.addAll(new Dependencies().freeNames(term)));
    return new EquilibriumFormulas(model.agentNames(), incentives, concept, names);
  }
}
