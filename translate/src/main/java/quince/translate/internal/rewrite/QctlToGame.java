package quince.translate.internal.rewrite;

import static quince.logic.internal.Terms.and;
import static quince.logic.internal.Terms.apply;
import static quince.logic.internal.Terms.not;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Names;
import quince.logic.Semantics;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.json.ModelText;

/**
 * QCTL on a Kripke structure as ATL_sc on a turn-based game (Da Costa, Laroussinie and Markey,
 * "Quantified CTL: expressiveness and model checking", section 5.3). A walker follows the
 * structure, and may stop to ask the agent of a quantified proposition for its value.
 */
public final class QctlToGame {
  private static final String WALKER = "walker";

  private final Game game;
  private final Semantics semantics;
  private final FreshNames labels;
  private final Term inside;
  private final Term yes;
  private final List<Term> asking = new ArrayList<>();
  private final Map<String, String> formulas = new LinkedHashMap<>();

  public QctlToGame(Game game, Semantics semantics) {
    this.game = game;
    this.semantics = semantics;
    labels = new FreshNames(game.labels().keySet());
    inside = Term.atom(labels.fresh("inside"));
    yes = Term.atom(labels.fresh("yes"));
  }

  public void add(String name, Term formula, Budget budget) {
    formulas.put(
        Names.numbered(name, formulas.keySet()),
        translate(Qctl.of(formula, semantics, budget), List.of()).toString(budget));
  }

  /** The agent of a variable is its depth in {@code scope}. */
  private Term translate(Term term, List<String> scope) {
    if (term.operator() == Operator.ATOM) {
      int agent = scope.lastIndexOf(term.name());
      if (agent < 0) {
        return game.labels().containsKey(term.name()) ? term : Term.FALSE;
      }
      return walk(true, apply("X", and(asking.get(agent), walk(true, apply("X", yes)))));
    }
    if (term.kind() == Operator.Kind.QUANTIFIER) {
      if (asking.size() == scope.size()) {
        asking.add(Term.atom(labels.fresh("asking" + (scope.size() + 1))));
      }
      Term body =
          translate(term.first(), Stream.concat(scope.stream(), Stream.of(term.name())).toList());
      boolean some = term.operator() == Operator.EXISTS;
      Operator bracket = some ? Operator.CAN_IN_CONTEXT : Operator.CANNOT_AVOID_IN_CONTEXT;
      return Term.named(bracket, List.of(agent(scope.size())), body);
    }
    if (term.operator() == Operator.SOME_PATH) {
      return walk(true, Terms.map(term.first(), operand -> and(inside, translate(operand, scope))));
    }
    if (term.operator() == Operator.ALL_PATHS) {
      Term goal =
          Terms.map(term.first(), operand -> Terms.or(not(inside), translate(operand, scope)));
      return walk(false, goal);
    }
    return Terms.map(term, operand -> translate(operand, scope));
  }

  /**
   * Some walk meets the goal, or all do. Without recall the walker stays unbound and the empty
   * coalition ranges over its walks, which spares a search for each of its strategies.
   */
  private Term walk(boolean some, Term goal) {
    boolean recall = semantics.hasRecall();
    return Term.named(
        some == recall ? Operator.CAN_IN_CONTEXT : Operator.CANNOT_AVOID_IN_CONTEXT,
        recall ? List.of(WALKER) : List.of(),
        goal);
  }

  private static String agent(int index) {
    return "chooser" + (index + 1);
  }

  public String toJson() {
    List<String> agents = new ArrayList<>(List.of(WALKER));
    IntStream.range(0, asking.size()).forEach(index -> agents.add(agent(index)));
    ModelText text =
        new ModelText(agents, game.initial().stream().mapToObj(game.stateNames()).toList());
    FreshNames states =
        new FreshNames(IntStream.range(0, game.size()).mapToObj(game.stateNames()).toList());
    List<String> answers = List.of(states.fresh("yes"), states.fresh("no"));
    // With recall one state for each question is enough: the history tells where it was asked.
    List<List<String>> questions =
        IntStream.range(0, semantics.hasRecall() ? 1 : game.size())
            .mapToObj(unused -> asking.stream().map(label -> states.fresh(label.name())).toList())
            .toList();
    List<List<String>> own = game.labelsByState();
    for (int state = 0; state < game.size(); state++) {
      own.get(state).add(inside.name());
      List<String> next = new ArrayList<>(game.successorNames(state));
      next.addAll(questions.get(semantics.hasRecall() ? 0 : state));
      text.state(game.stateNames().apply(state), own.get(state), next).put("owner", WALKER);
    }
    for (List<String> ofState : questions) {
      for (int index = 0; index < ofState.size(); index++) {
        text.state(ofState.get(index), List.of(asking.get(index).name()), answers)
            .put("owner", agent(index));
      }
    }
    text.state(answers.get(0), List.of(yes.name()), answers.subList(0, 1));
    text.state(answers.get(1), List.of(), answers.subList(1, 2));
    return text.with(formulas);
  }
}
