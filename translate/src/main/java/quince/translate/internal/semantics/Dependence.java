package quince.translate.internal.semantics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.Mover;
import quince.translate.internal.core.Setting;
import quince.translate.internal.semantics.BooleanGoals.Aim;

/**
 * The semantics of SL[BG] that limit what an existential strategy may depend on (Gardy, "Semantics
 * of Strategy Logic", chapters 5 to 7). They agree with the classical one on one goal. The prefix
 * is kept as written, since a sentence and its dual can both be false. E and A range over plays, as
 * everywhere: they are no strategies of the prefix.
 */
final class Dependence extends Sentences {
  private final Semantics.Reading reading;

  Dependence(Semantics.Reading reading, Setting<Game> setting, Oracle oracle, Budget budget) {
    super(setting, oracle, budget);
    this.reading = reading;
    if (!game.isDeterministic()) {
      throw InputException.unsupported(
          "--semantics %s needs a game in which every joint action has one successor; give those choices to a further agent, or use the classical semantics"
              .formatted(reading));
    }
  }

  @Override
  Optional<UnaryOperator<BitSet>> procedure(Term sentence) {
    if (sentence.kind() == Kind.CONTEXT_COALITION && Fragments.isLtl(sentence.first())) {
      return Optional.empty();
    }
    BooleanGoals goals = new GoalReader().prefix(sentence, Map.of(), Map.of());
    boolean elementary = reading == Semantics.Reading.ELEMENTARY;
    if (Shortcut.ONE_GOAL_DEPENDENCE.applies(goals.hasOneGoal())) {
      return Optional.empty();
    }
    if (Shortcut.NOTHING_TO_DEPEND_ON.applies(
        goals.startsWithAll(true) && (elementary || goals.startsWithAll(false)))) {
      return Optional.empty();
    }
    return Optional.of(
        asked ->
            Shortcut.SPLITTING_GAME.applies(
                    goals.bindsAllAgents() && (!elementary || goals.startsWithAll(false)))
                ? oracle.holdsOnTimeline(goals, game, asked)
                : new ObservationGame(goals, reading, game, budget).holds(asked, oracle));
  }

  private final class GoalReader {
    private final List<Mover> prefix = new ArrayList<>();
    private final Map<List<Object>, Aim> goals = new LinkedHashMap<>();

    BooleanGoals prefix(Term term, Map<String, Integer> variables, Map<String, Integer> bound) {
      if (term.kind() == Kind.BINDING) {
        return prefix(term.first(), variables, rebound(bound, term, variables));
      }
      if (term.kind() != Kind.QUANTIFIER) {
        Term matrix = matrix(term, variables, bound);
        return new BooleanGoals(prefix, List.copyOf(goals.values()), matrix);
      }
      Set<String> players = dependencies.agentsPlaying(term.name(), term.first());
      List<Integer> sharers = players.stream().map(game.agents()::indexOf).sorted().toList();
      if (sharers.isEmpty() && dependencies.freeNames(term.first()).contains(term.name())) {
        throw outside(term);
      }
      Map<String, Integer> more = new HashMap<>(variables);
      if (!sharers.isEmpty()) {
        more.put(term.name(), prefix.size());
        prefix.add(new Mover(term.operator() == Operator.EXISTS, sharers, sharers));
      }
      return prefix(term.first(), more, bound);
    }

    private Term matrix(Term term, Map<String, Integer> variables, Map<String, Integer> bound) {
      if (term.isPlainBoolean()) {
        return term;
      }
      if (term.kind() == Kind.BINDING) {
        return matrix(term.first(), variables, rebound(bound, term, variables));
      }
      Term path = term.kind() == Kind.PATH ? term.first() : term;
      if (Fragments.isLtl(path)) {
        return goal(path, term.operator() == Operator.SOME_PATH, bound);
      }
      if (term.kind() != Kind.BOOLEAN
          || (term.isPathFormula() && bound.size() < game.agents().size())) {
        throw outside(term);
      }
      return Terms.map(term, operand -> matrix(operand, variables, bound));
    }

    private Term goal(Term path, boolean some, Map<String, Integer> bound) {
      List<Integer> strategies =
          game.agents().stream()
              .map(agent -> bound.getOrDefault(agent, BooleanGoals.UNBOUND))
              .toList();
      List<Object> key = List.of(strategies, some, path);
      Aim goal =
          goals.computeIfAbsent(
              key, unused -> new Aim(names.fresh("(goal)"), strategies, some, path));
      return Term.atom(goal.name());
    }

    private static Map<String, Integer> rebound(
        Map<String, Integer> bound, Term binding, Map<String, Integer> variables) {
      Map<String, Integer> result = new HashMap<>(bound);
      if (binding.operator() == Operator.BIND) {
        result.put(binding.name(), variables.get(binding.names().get(1)));
      } else {
        binding.names().forEach(result::remove);
      }
      return result;
    }

    private InputException outside(Term term) {
      return InputException.unsupported(
          "--semantics %s is defined only for SL[BG], a prefix of strategy quantifiers over a Boolean combination of goals, which %s does not fit; use the classical semantics"
              .formatted(reading, Names.quote(term.toString())));
    }
  }
}
