package quince.check.internal.mcmas;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.Question;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.model.internal.Moves;
import quince.model.internal.Sight;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * MCMAS's {@code -atlk 2} (Busard, Pecheur, Qu and Raimondi, "Reasoning about Strategies under
 * Partial Observability and Fairness Constraints"). A coalition needs memoryless strategies, each
 * on what its agent sees, that win from all the states that its members together cannot tell from
 * this one. Coalitions are decided from the inside out, and become labels.
 */
final class UniformAbility {
  private final Setting<Game> setting;
  private final Question question;
  private final Budget budget;
  private final BitSet possible;
  private Game game;

  UniformAbility(Question question, Setting<Game> setting, Budget budget) {
    this.question = question;
    this.setting = setting;
    this.budget = budget;
    game = setting.game();
    possible =
        setting.possible() == null
            ? Bits.difference(Bits.all(game.size()), game.label(Exploration.DEAD_END))
            : game.label(setting.possible());
  }

  /** For a formula of CTL, ATL and knowledge. */
  boolean holds() {
    if (!setting.fairness().isEmpty()) {
      question.warnOfOtherTool(
          "with fairness, MCMAS 1.3.0 lets a coalition see everything when it avoids fair plays, so its verdict under -atlk 2 may differ");
    }
    BitSet initial = Bits.intersection(setting.game().initial(), possible);
    return states(labelled(question.formula(), initial), initial).equals(initial);
  }

  /** The formula with labels for its coalitions. It is right in the states asked. */
  private Term labelled(Term term, BitSet asked) {
    if (term.kind() != Kind.COALITION) {
      return Terms.map(
          term, operand -> labelled(operand, term.kind() == Kind.BOOLEAN ? asked : possible));
    }
    Term goal =
        Terms.map(term.first(), operand -> label(states(labelled(operand, possible), possible)));
    BitSet informed = states(term.withOperands(List.of(goal)), possible);
    int[] view = game.view(new Sight(term.names(), true));

    Map<Integer, List<Integer>> byView = new TreeMap<>();
    for (int state : Bits.toArray(possible)) {
      byView.computeIfAbsent(view[state], unused -> new ArrayList<>()).add(state);
    }
    List<List<Integer>> classes = new ArrayList<>(byView.values());
    classes.removeIf(members -> members.stream().noneMatch(asked::get));
    classes.removeIf(
        members -> Shortcut.INFORMED_BOUND.applies(!members.stream().allMatch(informed::get)));
    BitSet won = classes.isEmpty() ? new BitSet() : winning(term.names(), goal, classes);
    if (term.names().size() > 1 && won.cardinality() < classes.size()) {
      question.warnOfOtherTool(
          "MCMAS 1.3.0 holds only one member of "
              + String.join(", ", term.names())
              + " at a time to its uniform strategy, so its verdict may differ");
    }
    boolean eventual = goal.operator() == Operator.FINALLY || goal.operator() == Operator.UNTIL;
    if (eventual
        && !won.isEmpty()
        && Bits.difference(informed, game.label(goal.last().name())).isEmpty()) {
      question.warnOfOtherTool(
          "MCMAS 1.3.0 finds no strategy for a goal that can be enforced only where it holds already, so its verdict may differ");
    }
    BitSet holding = new BitSet();
    won.stream().forEach(index -> classes.get(index).forEach(holding::set));
    return label(holding);
  }

  private Term label(BitSet states) {
    String name = "(formula " + game.labels().size() + ")";
    game = game.withLabel(name, states);
    return Term.atom(name);
  }

  private BitSet states(Term formula, BitSet asked) {
    Core sentence =
        Translation.of(
            formula, Dialect.MCMAS_BRANCHING, setting.on(game), budget, question.warnings());
    return Bits.intersection(
        asked, new ListedEngine(game, question.translator(), budget).holds(sentence, asked));
  }

  /** The indices of the classes from all of whose states one strategy wins. */
  private BitSet winning(List<String> coalition, Term goal, List<List<Integer>> classes) {
    Game rooted = withRoots(classes);
    Term formula =
        setting.halts() && setting.fairness().isEmpty()
            ? Term.named(Operator.CAN_IN_CONTEXT, coalition, Terms.apply("X", movingOn(goal)))
            : Term.named(Operator.CAN, coalition, Terms.apply("X", goal));
    Semantics memoryless = Semantics.CLASSICAL.withMemory(1).withUniform(true);
    Setting<Game> uniform =
        new Setting<>(rooted, setting.halts(), setting.fairness(), null, memoryless);
    Core sentence =
        Translation.of(formula, Dialect.MCMAS_RECALL, uniform, budget, question.warnings());
    ListedEngine engine = question.engine(uniform, Engine.PRODUCT, budget);
    return Bits.intersection(rooted.initial(), engine.holds(sentence, rooted.initial()));
  }

  /** Here MCMAS wants a successor for the coalition's move, and ignores the answers without one. */
  private static Term movingOn(Term goal) {
    Term ended = Term.atom(Exploration.DEAD_END);
    Term moves = Terms.apply("EX", Terms.not(ended));
    if (goal.operator() == Operator.NEXT) {
      return Terms.and(moves, Terms.apply("X", Terms.or(goal.first(), ended)));
    }
    if (goal.operator() == Operator.GLOBALLY) {
      return Terms.apply("G", Terms.or(ended, Terms.and(goal.first(), moves)));
    }
    Term until = goal.operator() == Operator.UNTIL ? goal.first() : Term.TRUE;
    return Term.of(Operator.UNTIL, Terms.and(until, moves), Terms.or(goal.last(), ended));
  }

  /** The game that starts with a step to any state of a class. Class i has the root i. */
  private Game withRoots(List<List<Integer>> classes) {
    GameMaker<Integer> maker = new GameMaker<>(budget);
    List<List<String>> idle = Collections.nCopies(game.agents().size(), List.of(Moves.IDLE));
    Game rooted =
        maker
            .make(
                game.agents(),
                IntStream.range(0, classes.size()).mapToObj(index -> ~index).toList(),
                state ->
                    state < 0
                        ? maker.table().moves(idle, maker.to(classes.get(~state)))
                        : maker.redirected(
                            game.moves().get(state), index -> game.graph().successor(state, index)),
                state -> state < 0 ? "(root)" : game.stateNames().apply(state))
            .over(game, maker.each(state -> state < 0 ? classes.get(~state).get(0) : state));
    BitSet choosing =
        Bits.difference(
            Bits.all(rooted.size()),
            Bits.union(rooted.initial(), rooted.label(Exploration.NO_ACTION)));
    return rooted.withObservations(rooted.observations().isolating(choosing));
  }
}
