package quince.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Source;
import quince.logic.SolutionConcept;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.logic.internal.Terms;
import quince.translate.internal.equilibria.EquilibriumFormulas;
import quince.translate.internal.equilibria.Players;

/**
 * Makes questions about the equilibria of a model's agents, for a {@link Checker} to decide on that
 * model. It is immutable.
 *
 * <p>A question throws {@link quince.base.InputException} if a goal or the outcome is malformed. An
 * outcome is a formula of LTL, and {@code true} asks nothing of it.
 */
public final class Equilibria {
  private final Model model;
  private final SolutionConcept concept;
  private final Map<String, String> goals;

  /**
   * The agents have the goals and preferences that the model's file gives them, and are otherwise
   * indifferent.
   */
  public Equilibria(Model model, SolutionConcept concept) {
    this(model, concept, Map.of());
  }

  private Equilibria(Model model, SolutionConcept concept, Map<String, String> goals) {
    this.model = model;
    this.concept = concept;
    this.goals = goals;
  }

  /** Gives an agent a goal in LTL, or goals that are ranked as {@code best; next}. */
  public Equilibria withGoal(String agent, String goal) {
    Map<String, String> more = new LinkedHashMap<>(goals);
    more.put(agent, goal);
    return new Equilibria(model, concept, more);
  }

  /** What to know if the semantics is left as it is. */
  public List<Warning> diagnostics() {
    return model.hasEnvironmentModule()
        ? List.of(
            new Warning(
                Warning.Kind.OTHER_TOOL,
                "strategies see only the states here; for EVE's verdicts give --histories actions"))
        : List.of();
  }

  /**
   * Some equilibrium has the outcome. Its evidence is a profile, which {@link Checker#verify}
   * judges.
   */
  public Property some(String outcome) {
    return ask(
        "--some",
        outcome,
        (formulas, path) ->
            property(
                "some " + concept + " equilibrium satisfies " + outcome,
                formulas.some(path),
                formulas.direct(path, false)));
  }

  /** Every equilibrium has the outcome. */
  public Property all(String outcome) {
    return ask(
        "--all",
        outcome,
        (formulas, path) ->
            property(
                "every " + concept + " equilibrium satisfies " + outcome,
                formulas.all(path),
                formulas.direct(Terms.not(path), true)));
  }

  /** For each set of agents with goals: just they win in some equilibrium with the outcome. */
  public List<Property> winners(String outcome) {
    return ask(
        "--some",
        outcome,
        (formulas, path) ->
            formulas.groups().stream()
                .map(
                    group ->
                        property(
                            "winners: {" + String.join(", ", group) + "}",
                            formulas.wonBy(group, path),
                            formulas.direct(formulas.outcome(group, path), false)))
                .toList());
  }

  private <T> T ask(
      String source, String outcome, BiFunction<EquilibriumFormulas, Term, T> question) {
    Players players = model.players(concept);
    goals.forEach(players::setGoals);
    Term path = players.reading().apply(TermReader.read(new Source(source, outcome)));
    return question.apply(players.formulas(concept, path), path);
  }

  private static Property property(String name, Term formula, @Nullable NashQuestion direct) {
    return new Property(
        new NamedFormula(name, () -> "", () -> formula, Dialect.QUINCE, direct), true);
  }
}
