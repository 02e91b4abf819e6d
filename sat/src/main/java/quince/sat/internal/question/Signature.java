package quince.sat.internal.question;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.FreshNames;
import quince.base.internal.Names;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;
import quince.model.internal.Vocabulary;

/**
 * What is known of a model that is yet to be found.
 *
 * @param agents at least one; if the question has none, it is {@link #HIDDEN}
 */
public record Signature(List<String> agents, Set<String> propositions, @Nullable Game partialModel)
    implements Vocabulary {
  /** The agent that picks the successors of a Kripke structure. */
  public static final String HIDDEN = "(nobody)";

  public static Signature of(Term formula, Restrictions restrictions) {
    Set<String> named = named(formula, part -> true);
    PartialModel partial = restrictions.partialModel();
    Game partialModel = partial == null ? null : partial.game();
    List<String> agents =
        partialModel != null
            ? partialModel.agents()
            : restrictions.agents() == null ? List.copyOf(named) : restrictions.agents();
    Set<String> players =
        named(formula, part -> part.kind() != Kind.KNOWLEDGE && part.kind() != Kind.QUANTIFIER);
    for (String name : named) {
      boolean observes =
          partialModel != null
              && partialModel.observers().contains(name)
              && !players.contains(name);
      if (!agents.contains(name) && !observes) {
        throw InputException.malformed(Names.unknown("agent", name, agents));
      }
    }
    Set<String> propositions = new LinkedHashSet<>(Mso.propositions(formula));
    propositions.addAll(partial == null ? Set.of() : partial.propositions());
    return new Signature(agents.isEmpty() ? List.of(HIDDEN) : agents, propositions, partialModel);
  }

  /** The agents and observers that some parts of the formula name. */
  private static Set<String> named(Term formula, Predicate<Term> which) {
    Set<String> named =
        new TreeSet<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (Term term : Terms.parts(formula).stream().filter(which).toList()) {
      if (term.operator().rangesOverPlays()
          || term.kind() == Kind.KNOWLEDGE
          || term.kind() == Kind.BINDING) {
        named.addAll(term.operator() == Operator.BIND ? List.of(term.name()) : term.names());
      }
      term.observers().ifPresent(named::addAll);
    }
    return named;
  }

  @Override
  public Set<String> observers() {
    Set<String> observers = new LinkedHashSet<>(agents);
    observers.addAll(partialModel == null ? Set.of() : partialModel.observers());
    observers.remove(HIDDEN);
    return observers;
  }

  @Override
  public boolean isDeterministic() {
    return partialModel == null || partialModel.isDeterministic();
  }

  @Override
  public Optional<String> stateWithoutCommonAction(List<Integer> players) {
    return partialModel == null ? Optional.empty() : partialModel.stateWithoutCommonAction(players);
  }

  /** Whether in each state all agents have the same actions. */
  public boolean hasEqualActions() {
    return partialModel == null
        || partialModel.moves().stream()
            .allMatch(moves -> moves.actions().stream().map(Set::copyOf).distinct().count() < 2);
  }

  /** For each agent, so many actions. */
  public List<List<String>> actions(int count) {
    return Collections.nCopies(
        agents.size(), IntStream.rangeClosed(1, count).mapToObj(number -> "m" + number).toList());
  }

  /** The game with these propositions, and as a Kripke structure if its one agent is hidden. */
  public Game finished(Game game, BiPredicate<String, Integer> holds) {
    Map<String, BitSet> labels = new LinkedHashMap<>();
    propositions.forEach(
        name -> labels.put(name, Bits.where(game.size(), state -> holds.test(name, state))));
    return (agents.contains(HIDDEN) ? game.withoutAgents() : game).withLabels(labels);
  }

  /** With knowledge, the label of the state in which the formula holds. */
  public String mark() {
    return new FreshNames(propositions).fresh("witness");
  }
}
