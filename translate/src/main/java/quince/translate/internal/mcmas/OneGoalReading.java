package quince.translate.internal.mcmas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Vocabulary;
import quince.model.internal.ispl.Faults;
import quince.translate.internal.core.Prefixes;
import quince.translate.internal.core.Setting;

/**
 * Rewrites a formula to what MCMAS-SL[1G] checks on a program that deadlocks or overflows. The
 * quantifiers of a sentence pick actions in turn, and the first that has none loses, whatever the
 * goal. A joint action without a successor counts for the sentence.
 */
public record OneGoalReading(Vocabulary game) {

  public static Term of(Term formula, Setting<?> setting, Consumer<Warning> warnings) {
    if (!setting.halts()) {
      return formula;
    }
    Term read = new OneGoalReading(setting.game()).state(formula);
    warnings.accept(
        new Warning(
            Warning.Kind.OTHER_TOOL,
            "as in MCMAS-SL[1G], a quantifier that has no action loses whatever the goal, and a move that overflows satisfies every goal"));
    return read;
  }

  private Term state(Term term) {
    if (term.isPathFormula()) {
      throw Faults.beyondMcmas();
    }
    return path(term);
  }

  private Term path(Term term) {
    if (term.operator().rangesOverPlays()) {
      throw Faults.beyondMcmas();
    }
    return isPrefix(term)
        ? sentence(term)
        : Terms.map(term, term.kind() == Kind.KNOWLEDGE ? this::state : this::path);
  }

  private static boolean isPrefix(Term term) {
    return term.kind() == Kind.QUANTIFIER || term.kind() == Kind.BINDING;
  }

  private Term sentence(Term term) {
    List<Term> prefix = new ArrayList<>();
    Map<String, Integer> byName = new HashMap<>();
    Map<String, Integer> byAgent = new HashMap<>();
    Term goal = term;
    for (; isPrefix(goal); goal = goal.first()) {
      if (goal.kind() == Kind.QUANTIFIER) {
        byName.put(goal.name(), prefix.size());
      } else {
        byAgent.put(goal.name(), byName.getOrDefault(goal.names().get(1), -1));
      }
      prefix.add(goal);
    }
    if (byAgent.size() < game.agents().size() || byAgent.containsValue(-1)) {
      throw Faults.beyondMcmas();
    }
    Term lost = Term.FALSE;
    for (int place = prefix.size() - 1; place >= 0; place--) {
      List<Term> players = new ArrayList<>();
      for (String agent : game.agents()) {
        String label = Exploration.noAction(agent);
        if (byAgent.getOrDefault(agent, -1) == place && game.propositions().contains(label)) {
          players.add(Term.atom(label));
        }
      }
      Term stuck = Terms.or(players);
      lost =
          prefix.get(place).operator() == Operator.EXISTS
              ? Terms.or(stuck, lost)
              : Terms.and(Terms.not(stuck), lost);
    }
    Term read =
        Terms.and(
            Terms.apply("G", Terms.not(lost)),
            Terms.or(Terms.apply("F", Term.atom(Exploration.DEAD_END)), path(goal)));
    return Prefixes.around(prefix.stream(), read);
  }
}
