package quince.translate.internal.mcmas;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Vocabulary;
import quince.model.internal.ispl.Faults;
import quince.translate.internal.core.Setting;

/**
 * Rewrites a formula to what MCMAS-SLK checks. There, A and E ignore the strategies in force; X, F
 * and U follow some successor that the strategies allow, and G all; and an agent that is anywhere
 * without an action has no strategy.
 */
public final class SlkReading {
  private final Setting<?> setting;
  private final Vocabulary game;
  private final Consumer<Warning> warnings;
  private final Dependencies dependencies = new Dependencies();
  private final List<String> stuck;
  private final boolean onePlay;

  private SlkReading(Setting<?> setting, Consumer<Warning> warnings) {
    this.setting = setting;
    this.warnings = warnings;
    game = setting.game();
    stuck =
        game.agents().stream()
            .filter(agent -> game.propositions().contains(Exploration.noAction(agent)))
            .toList();
    onePlay = !setting.halts() && game.isDeterministic();
  }

  public static Term of(Term formula, Setting<?> setting, Consumer<Warning> warnings) {
    return new SlkReading(setting, warnings).read(formula, Set.of());
  }

  private Term read(Term term, Set<String> bound) {
    if (term.kind() == Kind.QUANTIFIER) {
      return quantifier(term, bound);
    }
    if (term.kind() == Kind.BINDING) {
      Set<String> more = new HashSet<>(bound);
      more.add(term.name());
      Term body = read(term.first(), more);
      return isIdle(body) ? body : term.withOperands(List.of(body));
    }
    if (term.kind() == Kind.FUTURE) {
      return temporal(term, bound);
    }
    if (term.operator().rangesOverPlays()) {
      return branching(term, bound);
    }
    return Terms.map(
        term, operand -> read(operand, term.kind() == Kind.KNOWLEDGE ? Set.of() : bound));
  }

  private Term quantifier(Term term, Set<String> bound) {
    for (String agent : dependencies.agentsPlaying(term.name(), term.first())) {
      if (stuck.contains(agent)) {
        warn(
            Names.quote(agent)
                + " has no action in some state, so as in MCMAS-SLK it has no strategy at all");
        return term.operator() == Operator.EXISTS ? Term.FALSE : Term.TRUE;
      }
    }
    return term.withOperands(List.of(read(term.first(), bound)));
  }

  /**
   * Whether a binding over this can go. With a stuck agent no play is followed, and the game no
   * longer shows the others' actions where it is stuck.
   */
  private boolean isIdle(Term body) {
    return !stuck.isEmpty() && isClosed(body);
  }

  private boolean isClosed(Term term) {
    return !term.isPathFormula()
        && game.agents().stream().noneMatch(agent -> Dependencies.follows(term, agent));
  }

  private Term temporal(Term term, Set<String> bound) {
    Term step = Terms.map(term, operand -> read(operand, bound));
    if (!bound.containsAll(game.agents())) {
      return unknownToMcmas(step);
    }
    if (Shortcut.ONE_PLAY.applies(onePlay)) {
      return step;
    }
    if (!game.isDeterministic()) {
      warn(
          "a joint action has several successors; as in MCMAS-SLK, X, F and U ask for one of them, and G for all");
    }
    return Term.of(
        term.operator() == Operator.GLOBALLY ? Operator.ALL_PATHS : Operator.SOME_PATH, step);
  }

  private Term branching(Term term, Set<String> bound) {
    Term path = term.first();
    if (path.kind() == Kind.FUTURE) {
      Term step = Terms.map(path, operand -> read(operand, bound));
      if (step.operands().stream()
          .allMatch(operand -> bound.isEmpty() ? !operand.isPathFormula() : isClosed(operand))) {
        Term closed = term.withOperands(List.of(step));
        return bound.isEmpty() ? closed : Term.named(Operator.UNBIND, game.agents(), closed);
      }
    }
    if (!bound.isEmpty()) {
      warn(
          "in MCMAS-SLK, only a CTL or ATL operator itself ignores the strategies in force, so its verdict on "
              + Names.quote(term.toString().replace("$", ""))
              + " may differ");
    }
    return unknownToMcmas(term);
  }

  private Term unknownToMcmas(Term term) {
    if (setting.halts()) {
      throw Faults.beyondMcmas();
    }
    return term;
  }

  private void warn(String message) {
    warnings.accept(new Warning(Warning.Kind.OTHER_TOOL, message));
  }
}
