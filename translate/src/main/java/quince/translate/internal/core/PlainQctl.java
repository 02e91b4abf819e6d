package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.model.internal.Outcome;
import quince.translate.internal.core.Atom.Variable;

/**
 * Spells guards out, to give plain QCTL* over the game's Kripke structure (Da Costa, Laroussinie
 * and Markey, "Quantified CTL: expressiveness and model checking", Theorem 35). A strategy is the
 * binary digits of an action's index, with spare codes meaning the last action, so no formula is
 * needed to say that a labelling is a strategy.
 */
public final class PlainQctl {
  private final Game game;
  private final Budget budget;
  private final FreshNames taken;
  private final Map<Integer, String> stateLabels;
  private final UnaryOperator<String> observers;
  private final Map<Variable, List<String>> digits = new HashMap<>();
  private final Map<Guard, Term> outcomes = new HashMap<>();
  private final Map<Core, Term> written = new HashMap<>();

  /**
   * Adds to {@code stateLabels} those that it writes about; {@code observers} names each observer.
   */
  PlainQctl(
      Game game, Map<Integer, String> stateLabels, UnaryOperator<String> observers, Budget budget) {
    this.game = game;
    this.stateLabels = stateLabels;
    this.observers = observers;
    this.budget = budget;
    taken =
        new FreshNames(
            Stream.concat(game.labels().keySet().stream(), stateLabels.values().stream()).toList());
  }

  /**
   * A formula in plain QCTL* and negation normal form, and the game with the labels that it reads.
   */
  public record Plain(Term formula, Game game) {}

  /** Writes one sentence that {@link Translation#selfContained} made. */
  public static Plain of(Core sentence, Game game, Budget budget) {
    Map<Integer, String> stateLabels = new TreeMap<>();
    Term formula =
        new PlainQctl(game, stateLabels, UnaryOperator.identity(), budget).write(sentence);
    return new Plain(formula, labelled(game, stateLabels));
  }

  static Game labelled(Game game, Map<Integer, String> stateLabels) {
    Map<String, BitSet> labels = new LinkedHashMap<>(game.labels());
    stateLabels.forEach((state, label) -> labels.put(label, Bits.of(state)));
    return game.withLabels(labels);
  }

  /** Writes a formula that {@link Translation#selfContained} made. */
  Term write(Core formula) {
    budget.tick();
    Term term = written.get(formula);
    if (term == null) {
      List<Term> operands = formula.operands().stream().map(this::write).toList();
      term =
          switch (formula.connective()) {
            case LITERAL ->
                formula.isNegated()
                    ? Term.of(Operator.NOT, atom(formula.atom()))
                    : atom(formula.atom());
            case AND -> Term.junction(Operator.AND, operands);
            case OR -> Term.junction(Operator.OR, operands);
            case NEXT -> Term.of(Operator.NEXT, operands.get(0));
            case UNTIL -> temporal(Operator.UNTIL, Term.TRUE, Operator.FINALLY, operands);
            case RELEASE -> temporal(Operator.RELEASE, Term.FALSE, Operator.GLOBALLY, operands);
            case SOME_PATH -> paths(Operator.SOME_PATH, formula.guard(), operands.get(0));
            case ALL_PATHS -> paths(Operator.ALL_PATHS, formula.guard(), operands.get(0));
            case AT_LEAST -> Term.count(">=", formula.count(), operands.get(0));
            case ALL_BUT_FEWER -> Term.count("<", formula.count(), write(formula.first().not()));
            case EXISTS -> block(Operator.EXISTS, formula.block(), operands.get(0));
            case FORALL -> block(Operator.FORALL, formula.block(), operands.get(0));
          };
      written.put(formula, term);
    }
    return term;
  }

  private Term atom(Atom atom) {
    if (atom instanceof Atom.Knowledge knowledge) {
      return Term.named(
          knowledge.operator(),
          knowledge.observers().stream().map(observers).toList(),
          write(knowledge.sentence()));
    }
    if (atom instanceof Variable variable) {
      return Term.atom(digits(variable).get(0));
    }
    String name = ((Atom.Label) atom).name();
    return game.label(name).isEmpty() ? Term.FALSE : Term.atom(name);
  }

  private static Term temporal(Operator infix, Term neutral, Operator prefix, List<Term> operands) {
    return operands.get(0) == neutral
        ? Term.of(prefix, operands.get(1))
        : Term.of(infix, operands.get(0), operands.get(1));
  }

  private Term block(Operator quantifier, List<Variable> variables, Term body) {
    List<String> names = variables.stream().flatMap(variable -> digits(variable).stream()).toList();
    return Terms.block(quantifier, names, body);
  }

  private Term paths(Operator quantifier, Guard guard, Term goal) {
    Operator link = quantifier == Operator.SOME_PATH ? Operator.AND : Operator.IMPLIES;
    Term follows = outcomes.computeIfAbsent(guard, this::follows);
    return Term.of(quantifier, follows == Term.TRUE ? goal : Term.of(link, follows, goal));
  }

  /** Says that a path follows the guard's strategies. */
  private Term follows(Guard guard) {
    List<Term> rules = new ArrayList<>();
    for (int state = 0; state < game.size(); state++) {
      Outcome outcome = game.moves().get(state).outcome();
      if (constrains(guard, outcome)) {
        rules.add(Term.of(Operator.IMPLIES, at(state), step(guard, state, outcome)));
      }
    }
    return rules.isEmpty()
        ? Term.TRUE
        : Term.of(Operator.GLOBALLY, Term.junction(Operator.AND, rules));
  }

  private boolean constrains(Guard guard, Outcome outcome) {
    budget.tick();
    return !outcome.isLeaf()
        && (guard.of(outcome.agent()) != null
            || outcome.byAction().stream().anyMatch(next -> constrains(guard, next)));
  }

  private Term step(Guard guard, int state, Outcome outcome) {
    budget.tick();
    Set<Term> ways = new LinkedHashSet<>();
    for (int index : outcome.successors()) {
      ways.add(Term.of(Operator.NEXT, at(game.graph().successor(state, index))));
    }
    Variable strategy = guard.of(outcome.agent());
    if (strategy == null) {
      outcome.byAction().forEach(next -> ways.add(step(guard, state, next)));
    } else {
      Moves moves = game.moves().get(state);
      int[] actions = moves.commonActionIndices(strategy.agents(), outcome.agent());
      for (int value = 0; value < actions.length; value++) {
        Term next = step(guard, state, outcome.byAction().get(actions[value]));
        ways.add(Term.of(Operator.AND, hasValue(strategy, value, actions.length), next));
      }
    }
    return Term.junction(Operator.OR, ways);
  }

  private Term hasValue(Variable strategy, int value, int values) {
    List<String> used = digits(strategy).subList(0, Bits.width(values));
    List<Term> codes = new ArrayList<>();
    for (int code = value; code < (value == values - 1 ? 1 << used.size() : value + 1); code++) {
      codes.add(Terms.spell(code, used.stream().map(Term::atom).toList()));
    }
    return Term.junction(Operator.OR, codes);
  }

  private List<String> digits(Variable variable) {
    return digits.computeIfAbsent(variable, this::freshDigits);
  }

  private List<String> freshDigits(Variable variable) {
    int width = variable.isStrategy() ? Bits.width(game.mostCommonActions(variable.agents())) : 1;
    String name = variable.name().replace("$", "");
    return IntStream.range(0, width)
        .mapToObj(i -> taken.fresh(width == 1 ? name : name + i))
        .toList();
  }

  private Term at(int state) {
    return Term.atom(stateLabels.computeIfAbsent(state, unused -> taken.fresh("at" + state)));
  }
}
