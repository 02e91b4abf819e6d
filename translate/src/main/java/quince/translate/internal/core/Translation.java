package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.Query;
import quince.model.internal.Vocabulary;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.rewrite.MsoToQctl;

/**
 * Translates a formula of any logic to the core logic, for one game (Da Costa, Laroussinie and
 * Markey, "Quantified CTL: expressiveness and model checking", section 5). The strategies in force
 * are known at each point of the formula, so bindings vanish into guards.
 */
public final class Translation {
  /**
   * What surrounds a subformula.
   *
   * @param depth how many variables are quantified around it
   * @param underBinding whether a binding stands over it with no path quantifier between
   * @param atStart whether no temporal operator stands over it
   */
  private record Scope(
      Map<String, Variable> variables,
      int depth,
      Guard context,
      boolean underBinding,
      boolean atStart) {
    static final Scope EMPTY = new Scope(Map.of(), 0, Guard.NONE, false, true);

    Scope with(String name, Variable variable) {
      Map<String, Variable> more = new HashMap<>(variables);
      more.put(name, variable);
      return new Scope(more, depth + 1, context, underBinding, atStart);
    }

    Scope playing(Guard guard) {
      return new Scope(variables, depth + 1, guard, false, atStart);
    }

    Scope binding(int agent, Variable strategy) {
      return new Scope(variables, depth, context.with(agent, strategy), true, atStart);
    }

    Scope elsewhere() {
      return new Scope(variables, depth, context, underBinding, false);
    }
  }

  private record Quantified(List<Variable> variables, Core body) {}

  private final Vocabulary game;
  private final Consumer<String> warnings;
  private final CoreFactory factory;
  private final Quantifiers quantifiers;
  private final Monitors monitors;
  private final PastOperators past;
  private final Plays plays;
  private final Dependencies dependencies = new Dependencies();
  private final Set<String> missing = new HashSet<>();
  private final Set<List<Integer>> sharers = new HashSet<>();

  private Translation(
      Term formula,
      Query.Dialect dialect,
      Setting<?> setting,
      Monitors.Placement placement,
      Budget budget,
      Consumer<String> warnings) {
    if (dialect == Query.Dialect.MCMAS_MEMORYLESS) {
      throw InputException.unsupported(
          "without #PR, MCMAS's Strategy Logic is about memoryless strategies, which are not supported yet");
    }
    game = setting.game();
    this.warnings = warnings;
    factory = new CoreFactory(budget);
    quantifiers = new Quantifiers(factory, game);
    monitors = new Monitors(factory, quantifiers, placement);
    past = new PastOperators(factory, monitors);
    plays = new Plays(factory, setting, formula, dialect);
  }

  /** The sentence that must hold in every initial state. */
  public static Core of(
      Term formula,
      Query.Dialect dialect,
      Setting<?> setting,
      Budget budget,
      Consumer<String> warnings) {
    return translate(formula, dialect, setting, Monitors.Placement.MODEL, budget, warnings);
  }

  /** Like {@link #of}, but every monitor is spelled out with quantified propositions. */
  public static Core selfContained(
      Term formula,
      Query.Dialect dialect,
      Setting<?> setting,
      Budget budget,
      Consumer<String> warnings) {
    return translate(formula, dialect, setting, Monitors.Placement.FORMULA, budget, warnings);
  }

  /** Like {@link #selfContained}, for a formula about any tree. It must not speak of agents. */
  public static Core overTrees(Term formula, Budget budget) {
    return selfContained(
        formula, Query.Dialect.QUINCE, Setting.forFormula(formula), budget, warning -> {});
  }

  private static Core translate(
      Term formula,
      Query.Dialect dialect,
      Setting<?> setting,
      Monitors.Placement placement,
      Budget budget,
      Consumer<String> warnings) {
    Term temporal = formula.uses(Kind.MSO_ATOM) ? MsoToQctl.of(formula) : formula;
    return new Translation(temporal, dialect, setting, placement, budget, warnings)
        .sentence(temporal);
  }

  /** The choice that the formula starts with, under any negations, if it starts with one. */
  public static Optional<Opening> opening(
      Term formula, Query.Dialect dialect, Setting<?> setting, Budget budget) {
    Term term = formula.uses(Kind.MSO_ATOM) ? Term.TRUE : formula;
    boolean negated = false;
    for (; term.operator() == Operator.NOT && !term.isPathFormula(); term = term.first()) {
      negated = !negated;
    }
    return new Translation(
            formula, dialect, setting, Monitors.Placement.MODEL, budget, warning -> {})
        .opening(term, negated);
  }

  private Optional<Opening> opening(Term term, boolean negated) {
    boolean some =
        Set.of(Operator.EXISTS, Operator.CAN, Operator.CAN_IN_CONTEXT, Operator.SOME_PATH)
            .contains(term.operator());
    UnaryOperator<Core> sign = some ? UnaryOperator.identity() : Core::not;
    boolean isPath = term.isPathFormula() || term.kind() == Kind.PATH;
    if (!isPath && term.kind() != Kind.QUANTIFIER && !term.operator().rangesOverPlays()) {
      return Optional.empty();
    }
    Quantified part =
        isPath
            ? marked(sign.apply(state(term, Scope.EMPTY)))
            : term.kind() == Kind.QUANTIFIER
                ? block(term, Scope.EMPTY, sign)
                : coalition(term, Scope.EMPTY, sign);
    // Of two variables with one name, the inner one hides the outer.
    Map<String, Variable> visible = new LinkedHashMap<>();
    part.variables().forEach(variable -> visible.put(variable.name(), variable));
    List<Variable> chosen = List.copyOf(visible.values());
    return Optional.of(
        new Opening(
            some != negated,
            isPath,
            chosen,
            monitors.exists(chosen, part.body(), true, factory::block)));
  }

  /** Says that a proposition marks a path that shows the existential sentence. */
  private Quantified marked(Core sentence) {
    Variable mark = factory.variable("path", List.of(), "trace");
    Core goal = sentence.connective() == Core.Connective.SOME_PATH ? sentence.first() : sentence;
    return new Quantified(
        List.of(mark),
        factory.somePath(Guard.NONE, factory.and(factory.always(factory.literal(mark)), goal)));
  }

  private Core sentence(Term term) {
    return plays.wherePossible(monitors.closeSentence(state(term, Scope.EMPTY)));
  }

  /** Translates a term where a state formula is needed. */
  private Core state(Term term, Scope scope) {
    if (!term.isPathFormula()) {
      return translate(term, scope);
    }
    for (int agent = 0; scope.underBinding() && agent < game.agents().size(); agent++) {
      if (scope.context().of(agent) == null) {
        throw InputException.malformed(
            "agent "
                + Names.quote(game.agents().get(agent))
                + " is not bound at "
                + Names.quote(term.toString())
                + "; bind it, or write A or E to range over what it may do");
      }
    }
    return paths(term, scope, UnaryOperator.identity());
  }

  private Core translate(Term term, Scope scope) {
    List<Core> operands = new ArrayList<>();
    if (term.kind() == Kind.BOOLEAN || term.kind() == Kind.FUTURE || term.kind() == Kind.PAST) {
      Scope inner = term.kind() == Kind.BOOLEAN ? scope : scope.elsewhere();
      term.operands().forEach(operand -> operands.add(translate(operand, inner)));
    }
    Core truth = factory.constant(true);
    Core a = operands.isEmpty() ? truth : operands.get(0);
    Core b = operands.size() < 2 ? truth : operands.get(1);
    return switch (term.operator()) {
      case TRUE -> truth;
      case FALSE -> truth.not();
      case ATOM -> atom(term.name(), scope);
      case PRESENT ->
          throw InputException.unsupported(
              "'present' belongs to memoryful ATL*, which is not supported yet");
      case NOT -> a.not();
      case AND -> factory.and(operands);
      case OR -> factory.or(operands);
      case IMPLIES -> factory.or(a.not(), b);
      case IFF -> factory.iff(a, b);
      case NEXT -> factory.next(a);
      case FINALLY -> factory.eventually(a);
      case GLOBALLY -> factory.always(a);
      case UNTIL -> factory.until(a, b);
      case RELEASE -> factory.release(a, b);
      case WEAK_UNTIL -> factory.release(b, factory.or(a, b));
      case YESTERDAY -> past.yesterday(a);
      case ONCE -> past.since(truth, a);
      case HISTORICALLY -> past.since(truth, a.not()).not();
      case SINCE -> past.since(a, b);
      case ALL_PATHS -> paths(term.first(), scope, UnaryOperator.identity());
      case SOME_PATH -> paths(term.first(), scope, Core::not).not();
      case CAN, CAN_IN_CONTEXT -> exists(coalition(term, scope, UnaryOperator.identity()), scope);
      case CANNOT_AVOID, CANNOT_AVOID_IN_CONTEXT ->
          exists(coalition(term, scope, Core::not), scope).not();
      case EXISTS -> exists(block(term, scope, UnaryOperator.identity()), scope);
      case FORALL -> exists(block(term, scope, Core::not), scope).not();
      case COUNT -> count(term, scope);
      case PREDICATE, EQUALS -> throw new IllegalArgumentException("MSO goes through QCTL");
      case BIND -> binding(term, scope);
      case UNBIND ->
          state(term.first(), scope.playing(scope.context().without(agents(term.names()))));
      case KNOWS, BELIEVES, EVERYBODY_KNOWS, DISTRIBUTED_KNOWLEDGE, COMMON_KNOWLEDGE ->
          knowledge(term, scope);
    };
  }

  private Core paths(Term goal, Scope scope, UnaryOperator<Core> sign) {
    Core translated = sign.apply(translate(goal, scope.playing(scope.context())));
    // As in MCMAS, a formula that looks along no path keeps its value where no infinite play
    // starts.
    return looksAlongPaths(goal) ? plays.all(scope.context(), translated) : translated;
  }

  private static boolean looksAlongPaths(Term term) {
    return term.kind() == Kind.BOOLEAN
        ? term.operands().stream().anyMatch(Translation::looksAlongPaths)
        : term.kind() != Kind.LEAF && term.kind() != Kind.KNOWLEDGE;
  }

  private Core atom(String name, Scope scope) {
    Variable variable = scope.variables().get(name);
    if (variable != null) {
      if (variable.isStrategy()) {
        throw InputException.malformed(
            Names.quote(name) + " is used both as a strategy and as a proposition");
      }
      return factory.literal(variable);
    }
    if (game.propositions().contains(name)) {
      return factory.literal(new Atom.Label(name));
    }
    if (missing.add(name)) {
      String nearest =
          game.propositions().isEmpty() ? "" : Names.suggestion(name, game.propositions());
      warnings.accept(
          "proposition " + Names.quote(name) + " labels no state, so it is false" + nearest);
    }
    return factory.constant(false);
  }

  private Core count(Term term, Scope scope) {
    Core operand =
        plays
            .wherePossible(state(term.first(), scope.playing(scope.context()).elsewhere()).not())
            .not();
    IntFunction<Core> atLeast =
        count -> quantifiers.atLeast(count, scope.context(), operand, scope.depth());
    int count = Integer.parseInt(term.names().get(1));
    return switch (term.name()) {
      case ">=" -> atLeast.apply(count);
      case ">" -> atLeast.apply(count + 1);
      case "<" -> atLeast.apply(count).not();
      case "<=" -> atLeast.apply(count + 1).not();
      default -> factory.and(atLeast.apply(count), atLeast.apply(count + 1).not());
    };
  }

  private Core exists(Quantified part, Scope scope) {
    return monitors.exists(part.variables(), part.body(), scope.atStart());
  }

  private Quantified coalition(Term term, Scope scope, UnaryOperator<Core> sign) {
    boolean keepsContext = term.kind() == Kind.CONTEXT_COALITION;
    Guard guard = keepsContext ? scope.context() : Guard.NONE;
    List<Variable> strategies = new ArrayList<>();
    for (int agent : agents(term.names())) {
      Variable strategy = factory.variable(game.agents().get(agent), List.of(agent), scope.depth());
      strategies.add(strategy);
      guard = guard.with(agent, strategy);
    }
    Core goal = translate(term.first(), scope.playing(keepsContext ? guard : Guard.NONE));
    return new Quantified(strategies, plays.enforced(guard, sign.apply(goal)));
  }

  private Quantified block(Term term, Scope scope, UnaryOperator<Core> sign) {
    List<Variable> variables = new ArrayList<>();
    Scope inner = scope;
    Term body = term;
    for (; body.operator() == term.operator(); body = body.first()) {
      if (body.observers().isPresent()) {
        throw InputException.unsupported(
            "limiting what "
                + Names.quote(body.name())
                + " sees (imperfect information) is not supported yet");
      }
      List<Integer> players = agents(dependencies.agentsPlaying(body.name(), body.first()));
      requireCommonActions(body.name(), players);
      Variable variable = factory.variable(body.name(), players, inner.depth());
      variables.add(variable);
      inner = inner.with(body.name(), variable);
    }
    return new Quantified(variables, sign.apply(state(body, inner)));
  }

  private void requireCommonActions(String strategy, List<Integer> players) {
    if (players.size() < 2 || !sharers.add(players)) {
      return;
    }
    Optional<String> state = game.stateWithoutCommonAction(players);
    if (state.isPresent()) {
      throw InputException.malformed(
          "strategy "
              + Names.quote(strategy)
              + " is shared by "
              + players.stream()
                  .map(agent -> Names.quote(game.agents().get(agent)))
                  .collect(Collectors.joining(" and "))
              + ", who have no action in common in state "
              + Names.quote(state.get()));
    }
  }

  private Core binding(Term term, Scope scope) {
    int agent = agents(List.of(term.name())).get(0);
    String name = term.names().get(1);
    Variable strategy = scope.variables().get(name);
    if (strategy == null) {
      throw InputException.malformed(
          "strategy "
              + Names.quote(name)
              + " is not quantified: put 'exists' or 'forall' before its binding");
    }
    return state(term.first(), scope.binding(agent, strategy));
  }

  private Core knowledge(Term term, Scope scope) {
    Set<String> observers = game.observers();
    for (String name : term.names()) {
      if (!observers.contains(name)) {
        throw InputException.malformed(Names.unknown("agent", name, observers));
      }
    }
    for (String name : dependencies.freeNames(term)) {
      if (scope.variables().containsKey(name)) {
        throw InputException.malformed(
            Names.quote(name)
                + " is quantified outside "
                + term.operator().symbol()
                + ", so it cannot be used inside");
      }
    }
    return factory.literal(
        new Atom.Knowledge(term.operator(), term.names(), sentence(term.first())));
  }

  private List<Integer> agents(Collection<String> names) {
    Set<Integer> agents = new TreeSet<>();
    for (String name : names) {
      if (!game.agents().contains(name)) {
        throw InputException.malformed(Names.unknown("agent", name, game.agents()));
      }
      agents.add(game.agents().indexOf(name));
    }
    return List.copyOf(agents);
  }
}
