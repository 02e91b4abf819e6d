package quince.translate.internal.equilibria;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
import quince.logic.internal.Terms;
import quince.translate.internal.core.Prefixes;
import quince.translate.internal.equilibria.Incentives.Incentive;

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
    return someEquilibrium(always(property));
  }

  /** Every equilibrium has. */
  public Term all(Term property) {
    return quantified(Operator.FORALL, profile, implies(stable(), played(always(property))));
  }

  /** In some equilibrium with the property, just these agents win. */
  public Term wonBy(Set<String> winners, Term property) {
    return someEquilibrium(payoffs(winners, property, EquilibriumFormulas::always));
  }

  /** What {@link #wonBy} asks of the play, in a deterministic game. */
  public Term outcome(Set<String> winners, Term property) {
    return payoffs(winners, property, UnaryOperator.identity());
  }

  private Term someEquilibrium(Term body) {
    return quantified(Operator.EXISTS, profile, and(Stream.of(stable(), played(body))));
  }

  private Term payoffs(Set<String> winners, Term property, UnaryOperator<Term> met) {
    List<Term> conjuncts = new ArrayList<>();
    for (String agent : goals.keySet()) {
      Term wins = met.apply(goal(agent));
      conjuncts.add(winners.contains(agent) ? wins : not(wins));
    }
    return and(Stream.concat(conjuncts.stream(), Stream.of(met.apply(property))));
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

  private Stream<Term> eachIncentive(String agent, Function<Incentive, Term> condition) {
    return requireNonNull(goals.get(agent)).incentives().stream().map(condition);
  }

  private Term noLoserGains() {
    return and(
        goals.keySet().stream().flatMap(agent -> eachIncentive(agent, own -> noGain(agent, own))));
  }

  private Term noGain(String agent, Incentive incentive) {
    Map<String, String> deviation = Map.of(agent, requireNonNull(others.get(agent)));
    Term gains = playing(deviation, always(incentive.target()));
    return implies(quantified(Operator.EXISTS, deviation, gains), always(incentive.content()));
  }

  private Term dominates(String agent) {
    Map<String, String> own = Map.of(agent, requireNonNull(profile.get(agent)));
    Function<Incentive, Term> asGood =
        incentive -> implies(always(incentive.target()), playing(own, always(incentive.content())));
    return quantified(Operator.FORALL, others, playing(others, and(eachIncentive(agent, asGood))));
  }

  private Term doesNotBlock(Set<String> group) {
    return doesNotBlock(List.copyOf(group), List.of());
  }

  /** The first members have picked what they want to gain. */
  private Term doesNotBlock(List<String> group, List<Incentive> picked) {
    if (picked.size() < group.size()) {
      Function<Incentive, Term> withNext =
          next -> doesNotBlock(group, Stream.concat(picked.stream(), Stream.of(next)).toList());
      return and(eachIncentive(group.get(picked.size()), withNext));
    }
    Term gains = Term.named(Operator.CAN, group, and(picked.stream().map(Incentive::target)));
    Stream<Term> discontent = picked.stream().map(incentive -> not(always(incentive.content())));
    return not(and(Stream.concat(Stream.of(gains), discontent)));
  }

  /** Every set of agents with goals, the empty one first. */
  public List<Set<String>> groups() {
    if (goals.size() > MOST_CORE_PLAYERS) {
      throw InputException.unsupported(
          "going through all groups of agents is limited to " + MOST_CORE_PLAYERS + " goals");
    }
    List<String> players = agents.stream().filter(goals::containsKey).toList();
    List<Set<String>> groups = new ArrayList<>();
    for (long members = 0; members < 1 << players.size(); members++) {
      IntStream indices = BitSet.valueOf(new long[] {members}).stream();
      groups.add(new LinkedHashSet<>(indices.mapToObj(players::get).toList()));
    }
    return groups;
  }

  private Term goal(String agent) {
    Optional<Term> goal = requireNonNull(goals.get(agent)).goal();
    String ranks =
        " ranks its outcomes, so it neither just wins nor loses; ask for an outcome with --some";
    return goal.orElseThrow(() -> InputException.unsupported(Names.quote(agent) + ranks));
  }

  private static Term always(Term path) {
    return path.equals(Term.TRUE) ? path : Term.of(Operator.ALL_PATHS, path);
  }

  private static Term not(Term formula) {
    return Term.of(Operator.NOT, formula);
  }

  private static Term implies(Term premise, Term conclusion) {
    return Term.of(Operator.IMPLIES, premise, conclusion);
  }

  private static Term and(Stream<Term> conjuncts) {
    return Term.junction(
        Operator.AND, conjuncts.filter(conjunct -> !conjunct.equals(Term.TRUE)).toList());
  }

  private static Term playing(Map<String, String> strategies, Term body) {
    return body.equals(Term.TRUE) ? body : binding(strategies, body);
  }

  private static Term binding(Map<String, String> strategies, Term body) {
    Function<String, Term> binds =
        agent -> Term.named(Operator.BIND, List.of(agent, strategies.get(agent)), Term.TRUE);
    return Prefixes.around(strategies.keySet().stream().map(binds), body);
  }

  private static Term quantified(Operator quantifier, Map<String, String> strategies, Term body) {
    return Terms.block(quantifier, List.copyOf(strategies.values()), body);
  }
}
