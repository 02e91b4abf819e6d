package quince.translate.internal.equilibria;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.logic.SolutionConcept;
import quince.logic.internal.Dependencies;
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;

/** Solution concepts as formulas of Strategy Logic. An agent gets a goal if all plays meet it. */
public final class EquilibriumFormulas {
  /** The core has a condition for every coalition. */
  private static final int MOST_CORE_PLAYERS = 12;

  private final List<String> agents;
  private final Map<String, Incentives> goals;
  private final SolutionConcept concept;
  private final Set<String> taken;
  private final Map<String, String> profile = new LinkedHashMap<>();
  private final Map<String, String> others = new LinkedHashMap<>();

  /** Strategies are named after their agents, unless one of the {@code propositions} is. */
  public EquilibriumFormulas(
      List<String> agents,
      Map<String, Incentives> goals,
      SolutionConcept concept,
      Set<String> propositions) {
    this.agents = agents;
    this.goals = goals;
    this.concept = concept;
    taken = new HashSet<>(propositions);
    agents.forEach(agent -> profile.put(agent, fresh(agent)));
    agents.forEach(agent -> others.put(agent, fresh(agent + "_other")));
  }

  private String fresh(String stem) {
    String name = stem;
    while (!taken.add(name)) {
      name += "_";
    }
    return name;
  }

  /** Some equilibrium has the property on all its plays. */
  public Term some(Term property) {
    return quantified(
        Operator.EXISTS, profile.values(), and(Stream.of(stable(), played(always(property)))));
  }

  /** Every equilibrium has. */
  public Term all(Term property) {
    return quantified(
        Operator.FORALL,
        profile.values(),
        Term.of(Operator.IMPLIES, stable(), played(always(property))));
  }

  /** In some equilibrium with the property, just these agents win. */
  public Term wonBy(Set<String> winners, Term property) {
    Stream<Term> payoffs =
        goals.keySet().stream()
            .map(agent -> winners.contains(agent) ? always(goal(agent)) : not(always(goal(agent))));
    return quantified(
        Operator.EXISTS,
        profile.values(),
        and(Stream.of(stable(), played(and(Stream.concat(payoffs, Stream.of(always(property))))))));
  }

  /** What {@link #wonBy} asks of the play, in a deterministic game. */
  public Term outcome(Set<String> winners, Term property) {
    return and(
        Stream.concat(
            goals.keySet().stream()
                .map(agent -> winners.contains(agent) ? goal(agent) : not(goal(agent))),
            Stream.of(property)));
  }

  /**
   * The same question for punishment regions, if it is about Nash equilibria and nothing is ranked.
   */
  public @Nullable NashQuestion direct(Term property, boolean denied) {
    Map<String, Term> simple = new LinkedHashMap<>();
    goals.forEach((agent, own) -> own.goal().ifPresent(goal -> simple.put(agent, goal)));
    return concept == SolutionConcept.NASH && simple.size() == goals.size()
        ? new NashQuestion(simple, property, denied)
        : null;
  }

  /** A name that nothing binds would be a proposition, so this binds the profile if need be. */
  private Term played(Term body) {
    boolean bound = new Dependencies().freeNames(stable()).containsAll(profile.values());
    return bound ? playing(profile, body) : binding(profile, body);
  }

  private Term stable() {
    return switch (concept) {
      case NASH -> playing(profile, noLoserGains());
      case SUBGAME_PERFECT -> always(Term.of(Operator.GLOBALLY, playing(profile, noLoserGains())));
      case DOMINANT -> and(goals.keySet().stream().map(this::dominates));
      case CORE -> playing(profile, and(groups().stream().skip(1).map(this::doesNotBlock)));
    };
  }

  private Stream<Term> eachIncentive(String agent, Function<Incentives.Incentive, Term> condition) {
    return requireNonNull(goals.get(agent)).incentives().stream().map(condition);
  }

  private Term noLoserGains() {
    return and(
        goals.keySet().stream()
            .flatMap(
                agent -> {
                  String other = requireNonNull(others.get(agent));
                  return eachIncentive(
                      agent,
                      incentive ->
                          Term.of(
                              Operator.IMPLIES,
                              quantified(
                                  Operator.EXISTS,
                                  List.of(other),
                                  playing(Map.of(agent, other), always(incentive.target()))),
                              always(incentive.content())));
                }));
  }

  private Term dominates(String agent) {
    Map<String, String> own = Map.of(agent, requireNonNull(profile.get(agent)));
    return quantified(
        Operator.FORALL,
        others.values(),
        playing(
            others,
            and(
                eachIncentive(
                    agent,
                    incentive ->
                        Term.of(
                            Operator.IMPLIES,
                            always(incentive.target()),
                            playing(own, always(incentive.content())))))));
  }

  private Term doesNotBlock(Set<String> group) {
    return doesNotBlock(List.copyOf(group), List.of());
  }

  /** The first members have picked what they want to gain. */
  private Term doesNotBlock(List<String> group, List<Incentives.Incentive> picked) {
    if (picked.size() < group.size()) {
      return and(
          eachIncentive(
              group.get(picked.size()),
              next ->
                  doesNotBlock(group, Stream.concat(picked.stream(), Stream.of(next)).toList())));
    }
    Term gains =
        Term.named(Operator.CAN, group, and(picked.stream().map(Incentives.Incentive::target)));
    return not(
        and(
            Stream.concat(
                Stream.of(gains),
                picked.stream().map(incentive -> not(always(incentive.content()))))));
  }

  /** Every set of agents with goals, the empty one first. */
  public List<Set<String>> groups() {
    if (goals.size() > MOST_CORE_PLAYERS) {
      throw InputException.unsupported(
          "going through all groups of agents is limited to " + MOST_CORE_PLAYERS + " goals");
    }
    List<String> players = agents.stream().filter(goals::containsKey).toList();
    return IntStream.range(0, 1 << players.size())
        .<Set<String>>mapToObj(
            members ->
                BitSet.valueOf(new long[] {members}).stream()
                    .mapToObj(players::get)
                    .collect(Collectors.toCollection(LinkedHashSet::new)))
        .toList();
  }

  private Term goal(String agent) {
    return requireNonNull(goals.get(agent))
        .goal()
        .orElseThrow(
            () ->
                InputException.unsupported(
                    Names.quote(agent)
                        + " ranks its outcomes, so it neither just wins nor loses; ask for an outcome with --some"));
  }

  private static Term always(Term path) {
    return path.equals(Term.TRUE) ? path : Term.of(Operator.ALL_PATHS, path);
  }

  private static Term not(Term formula) {
    return Term.of(Operator.NOT, formula);
  }

  private static Term and(Stream<Term> conjuncts) {
    return Term.junction(
        Operator.AND, conjuncts.filter(conjunct -> !conjunct.equals(Term.TRUE)).toList());
  }

  private static Term playing(Map<String, String> strategies, Term body) {
    return body.equals(Term.TRUE) ? body : binding(strategies, body);
  }

  private static Term binding(Map<String, String> strategies, Term body) {
    Term result = body;
    List<Map.Entry<String, String>> bindings = List.copyOf(strategies.entrySet());
    for (int i = bindings.size() - 1; i >= 0; i--) {
      result =
          Term.named(
              Operator.BIND, List.of(bindings.get(i).getKey(), bindings.get(i).getValue()), result);
    }
    return result;
  }

  private static Term quantified(Operator quantifier, Collection<String> variables, Term body) {
    Term result = body;
    List<String> names = List.copyOf(variables);
    for (int i = names.size() - 1; i >= 0; i--) {
      result = Term.quantifier(quantifier, names.get(i), null, result);
    }
    return result;
  }
}
