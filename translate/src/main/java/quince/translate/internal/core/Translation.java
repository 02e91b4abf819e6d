package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Counter;
import quince.model.internal.Game;
import quince.model.internal.Vocabulary;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Monitors.Placement;

/**
 * Translates a formula of any logic to the core logic, for one game (Da Costa, Laroussinie and
 * Markey, "Quantified CTL: expressiveness and model checking", section 5). The strategies in force
 * are known at each point of the formula, so bindings vanish into guards.
 */
public final class Translation {
  private static final Budget.Stage STAGE = new Budget.Stage("translating the formula", "", "");

  record Quantified(List<Variable> variables, Core body) {
    /** Of two variables with one name, the inner one hides the outer. */
    List<Variable> visible() {
      Map<String, Variable> inner = new HashMap<>();
      variables.forEach(variable -> inner.put(variable.name(), variable));
      return variables.stream().filter(inner::containsValue).toList();
    }
  }

  private final Vocabulary game;
  private final Dialect dialect;
  private final boolean recall;
  private final Consumer<Warning> warnings;
  final CoreFactory factory;
  private final Variables variables;
  final Quantifiers quantifiers;
  final Monitors monitors;
  private final PastOperators past;
  final Plays plays;
  private final Dependencies dependencies = new Dependencies();
  private final Set<String> missing = new HashSet<>();

  /** The context with no agent bound. It holds the oracle of a folded counter, if there is one. */
  private final Guard unbound;

  private Translation(
      Term formula,
      Dialect dialect,
      Setting<?> setting,
      Placement placement,
      Budget budget,
      Consumer<Warning> warnings) {
    game = setting.game();
    this.dialect = dialect;
    recall = setting.semantics().hasRecall();
    boolean limitsSight = Fragments.limitsSight(formula);
    if (placement == Placement.FORMULA
        && (limitsSight || !recall || setting.semantics().uniform())) {
      throw InputException.unsupported(
          "tree automata and translations need perfect recall and information; 'check' takes the other semantics");
    }
    this.warnings = warnings;
    factory = new CoreFactory(budget);
    variables = new Variables(setting, limitsSight, factory, dependencies);
    quantifiers = new Quantifiers(factory, setting, variables);
    monitors = new Monitors(factory, quantifiers, recall ? placement : Placement.MODEL_ONLY);
    past = new PastOperators(factory, monitors);
    plays = new Plays(factory, setting, formula, dialect);
    int oracle = game.agents().indexOf(Counter.ORACLE);
    unbound =
        oracle < 0
            ? Guard.NONE
            : Guard.NONE.with(
                oracle, factory.variable(Counter.ORACLE, List.of(oracle), null, "oracle"));
  }

  /** Path formulas without free variables, as they stand. */
  public static List<Core> paths(
      List<Term> formulas, Setting<?> setting, Budget budget, Consumer<Warning> warnings) {
    Term all = Terms.and(formulas);
    Translation translation =
        new Translation(all, Dialect.QUINCE, setting, Placement.MODEL, budget, warnings);
    return formulas.stream()
        .map(formula -> translation.translate(formula, Scope.top(Guard.NONE).elsewhere()))
        .toList();
  }

  /** On a {@link Counter.Folding}: a block for the oracle's strategy, around the sentence. */
  public static Core withOracle(
      Term formula, Setting<Game> setting, Budget budget, Consumer<Warning> warnings) {
    Translation translation =
        new Translation(formula, Dialect.QUINCE, setting, Placement.MODEL, budget, warnings);
    return translation.factory.block(
        translation.unbound.strategies().values(), translation.sentence(formula));
  }

  /** The sentence of a formula that Quince has made, which needs no warnings. */
  public static Core of(Term formula, Setting<?> setting, Budget budget) {
    return of(formula, Dialect.QUINCE, setting, budget, warning -> {});
  }

  /** The sentence that must hold in every initial state. */
  public static Core of(
      Term formula,
      Dialect dialect,
      Setting<?> setting,
      Budget budget,
      Consumer<Warning> warnings) {
    boolean spelledOut = formula.uses(Kind.PAST) && !Shortcut.PAST_IN_MODEL.applies(true);
    Placement placement = spelledOut ? Placement.FORMULA : Placement.MODEL;
    return translate(formula, dialect, setting, placement, budget, warnings);
  }

  /** Like {@link #of}, but every monitor is spelled out with quantified propositions. */
  public static Core selfContained(
      Term formula,
      Dialect dialect,
      Setting<?> setting,
      Budget budget,
      Consumer<Warning> warnings) {
    return translate(formula, dialect, setting, Placement.FORMULA, budget, warnings);
  }

  /** Like {@link #selfContained}, for a formula about any tree. It must not speak of agents. */
  public static Core overTrees(Term formula, Budget budget) {
    return selfContained(
        formula, Dialect.QUINCE, Setting.forFormula(formula), budget, warning -> {});
  }

  private static Core translate(
      Term formula,
      Dialect dialect,
      Setting<?> setting,
      Placement placement,
      Budget budget,
      Consumer<Warning> warnings) {
    Term term = formula.uses(Kind.MSO_ATOM) ? MsoToQctl.of(formula) : formula;
    Supplier<Core> sentence =
        () -> new Translation(term, dialect, setting, placement, budget, warnings).sentence(term);
    return budget.during(STAGE, sentence);
  }

  /** For the evidence of a formula whose verdict has given the warnings. */
  static Translation silent(Claim claim, Setting<?> setting, Budget budget) {
    return new Translation(
        claim.formula(), claim.dialect(), setting, Placement.MODEL, budget, warning -> {});
  }

  /**
   * A state formula in a claim's path formula.
   *
   * @param atStart whether no temporal operator stands over it
   */
  public record Part(Term formula, boolean atStart) {}

  public static List<Core> parts(Claim claim, List<Part> parts, Setting<?> setting, Budget budget) {
    Translation translation = silent(claim, setting, budget);
    Scope top = Scope.top(Guard.NONE);
    return parts.stream()
        .map(part -> translation.translate(part.formula(), part.atStart() ? top : top.elsewhere()))
        .toList();
  }

  /** The goal as {@code false U goal}, so that its state formulas stay under its quantifier. */
  Core whole(Core goal) {
    return goal.isTemporal() ? goal : factory.until(factory.constant(false), goal);
  }

  private Core sentence(Term term) {
    return plays.wherePossible(monitors.closeSentence(state(term, Scope.top(unbound))));
  }

  /** Translates a term where a state formula is needed. */
  private Core state(Term term, Scope scope) {
    if (!term.isPathFormula()) {
      return translate(term, scope);
    }
    for (int agent = 0; scope.underBinding() && agent < game.agents().size(); agent++) {
      if (scope.context().of(agent) == null) {
        throw notBound(game.agents().get(agent), term);
      }
    }
    return paths(term, scope, UnaryOperator.identity());
  }

  Core translate(Term term, Scope scope) {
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
          throw InputException.malformed(
              "'present' belongs to memoryful ATL*, and needs 'check --semantics memoryful'");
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
      case WORSE, BETTER, SOME_CLASS, ALL_CLASSES ->
          throw InputException.unsupported("preference needs a model that gives it");
      case PREDICATE, EQUALS -> throw new IllegalArgumentException("MSO goes through QCTL");
      case BIND -> binding(term, scope);
      case UNBIND ->
          state(
              term.first(), scope.playing(scope.context().without(variables.agents(term.names()))));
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

  /** Whether E or A over this formula needs a play to look along. */
  public static boolean looksAlongPaths(Term term) {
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
      Set<String> known = game.propositions();
      String nearest = known.isEmpty() ? "" : Names.suggestion(name, known);
      String message = "proposition " + Names.quote(name) + " labels no state, so it is false";
      warnings.accept(new Warning(Warning.Kind.UNKNOWN_PROPOSITION, message + nearest));
    }
    return factory.constant(false);
  }

  private Core count(Term term, Scope scope) {
    Core counted = state(term.first(), scope.playing(scope.context()).elsewhere());
    Core operand = plays.wherePossible(counted.not()).not();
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

  Quantified coalition(Term term, Scope scope, UnaryOperator<Core> sign) {
    boolean keepsContext = term.kind() == Kind.CONTEXT_COALITION;
    Guard guard = keepsContext ? scope.context() : unbound;
    List<Variable> strategies = variables.ofCoalition(term, scope);
    for (Variable strategy : strategies) {
      guard = guard.with(strategy.agents().get(0), strategy);
    }
    Scope inner = variables.nest(term, strategies, scope).playing(keepsContext ? guard : unbound);
    Core goal = translate(term.first(), inner);
    return new Quantified(strategies, plays.enforced(guard, sign.apply(goal)));
  }

  Quantified block(Term term, Scope scope, UnaryOperator<Core> sign) {
    List<Variable> block = new ArrayList<>();
    Scope inner = scope;
    Term body = term;
    for (; body.operator() == term.operator(); body = body.first()) {
      if (dialect == Dialect.MCMAS_MEMORYLESS && variables.hasNoValue(body)) {
        String message =
            "the agents who share %s have no action in common, so as in MCMAS-SLK there is no such strategy"
                .formatted(Variables.shown(body.name()));
        warnings.accept(new Warning(Warning.Kind.OTHER_TOOL, message));
        return new Quantified(block, factory.constant(false));
      }
      Variable variable = variables.of(body, inner);
      block.add(variable);
      inner = variables.nest(body, List.of(variable), inner).with(body.name(), variable);
    }
    return new Quantified(block, sign.apply(state(body, inner)));
  }

  private Core binding(Term term, Scope scope) {
    int agent = variables.agents(List.of(term.name())).get(0);
    String name = term.names().get(1);
    Variable strategy = scope.variables().get(name);
    if (strategy == null) {
      throw InputException.malformed(
          "strategy %s is not quantified: put 'exists' or 'forall' before its binding"
              .formatted(Names.quote(name)));
    }
    return state(term.first(), scope.binding(agent, strategy));
  }

  private Core knowledge(Term term, Scope scope) {
    game.requireObservers(term.names());
    for (String name : dependencies.freeNames(term)) {
      if (scope.variables().containsKey(name)) {
        throw quantifiedOutside(name, term);
      }
    }
    return factory.literal(
        new Atom.Knowledge(term.operator(), term.names(), sentence(term.first())));
  }

  public static InputException notBound(String agent, Term path) {
    return InputException.malformed(
        "agent %s is not bound at %s; bind it, or write A or E to range over what it may do"
            .formatted(Names.quote(agent), Names.quote(path.toString())));
  }

  public static InputException quantifiedOutside(String name, Term knowledge) {
    return InputException.malformed(
        "%s is quantified outside %s, so it cannot be used inside"
            .formatted(Names.quote(name), knowledge.operator().symbol()));
  }
}
