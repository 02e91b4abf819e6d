package quince.sat.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import quince.automata.internal.Alphabet;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.Trees;
import quince.base.InputException;
import quince.base.internal.Bdds;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.eu.Emptiness;
import quince.check.internal.eu.Simplifier;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.SemanticsRules;
import quince.check.internal.semantics.ListedOracle;
import quince.logic.Semantics;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Subfragment;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.sat.internal.bounded.BoundedSearch;
import quince.sat.internal.epistemic.Epistemic;
import quince.sat.internal.linear.Lassos;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.Shrinker;
import quince.sat.internal.question.Signature;
import quince.sat.internal.strategic.PastAsLabels;
import quince.sat.internal.strategic.SatisfiabilityGame;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;
import quince.translate.internal.rewrite.QuantifiersOnPaths;
import quince.translate.internal.semantics.ClassicalForm;
import quince.translate.internal.tree.MsoAutomata;
import quince.translate.internal.tree.QctlAutomata;
import quince.translate.internal.tree.Toolbox;

/** Picks the procedure for a formula, and confirms the models that it gives. */
public final class Decision {
  private static final long SHORTCUT_STEPS = 2_000_000;
  private static final String BOUNDED =
      "ask for a model within bounds instead, with --max-states and --max-actions";

  private final Restrictions restrictions;
  private final Semantics semantics;
  private final LtlTranslator translator;
  private final Budget budget;
  private final Signature signature;

  /**
   * The agents and propositions are those of {@code whole}, also when just parts of it are decided.
   */
  public Decision(
      Term whole,
      Restrictions restrictions,
      Semantics semantics,
      LtlTranslator translator,
      Budget budget) {
    if (whole.uses(Kind.PREFERENCE)) {
      throw InputException.unsupported("preference needs a model that gives it; use 'check'");
    }
    this.restrictions = restrictions;
    this.semantics = semantics;
    this.translator = translator;
    this.budget = budget;
    signature = Signature.of(whole, restrictions);
  }

  /** {@code linear} says that the models are single plays. */
  public Finding decide(Term written, boolean linear) {
    Term formula =
        Shortcut.SINGLE_PLAY.applies(linear && PathFormulas.quantifiesOnPath(written))
            ? PathFormulas.offPaths(written)
            : QuantifiersOnPaths.eliminate(written, semantics, signature.agents(), budget);
    if (restrictions.isBounded()) {
      return withinBounds(formula, linear);
    }
    if (semantics.reading() != Semantics.Reading.CLASSICAL
        || Fragments.contains(formula, Operator.PRESENT)) {
      throw InputException.unsupported(
          "satisfiability of mATL* and under the other semantics is not decided; "
              + BOUNDED
              + ", and with --semantics");
    }
    if (formula.uses(Kind.KNOWLEDGE)) {
      return withKnowledge(formula, linear);
    }
    requireDecidable(formula);
    return Fragments.limitsSight(formula)
            || !SemanticsRules.restrictsNothing(semantics, formula, true)
        ? withinBounds(formula, linear)
        : classical(formula, linear, budget);
  }

  private void requireDecidable(Term formula) {
    if (Fragments.isStrategic(formula) && !Fragments.hasOneGoal(formula)) {
      String fragment = Subfragment.of(formula).map(Subfragment::name).orElse(formula.fragment());
      throw Subfragment.isOpen(formula)
          ? InputException.undecidable(
              "satisfiability of SL[BG] is undecidable, and for this part of it, "
                  + fragment
                  + ", the problem is open; "
                  + BOUNDED)
          : InputException.undecidable(
              "satisfiability of " + fragment + " is undecidable; " + BOUNDED);
    }
    if (Fragments.limitsSight(formula) && semantics.hasRecall()) {
      throw InputException.unsupported(
          "satisfiability with limited observation is not decided; " + BOUNDED);
    }
  }

  private Finding withKnowledge(Term formula, boolean linear) {
    if (semantics.uniform()) {
      throw InputException.unsupported(
          "knowledge with --uniform is outside the known procedures; " + BOUNDED);
    }
    Finding finding =
        new Epistemic(formula, linear, restrictions.assumed(), signature, budget).decide();
    return new Finding(
        finding.satisfiable(),
        finding.engine(),
        () -> finding.model().get().map(game -> shrunk(formula, game)),
        finding.remark());
  }

  private Finding classical(Term formula, boolean linear, Budget limits) {
    Term path = formula.operator() == Operator.SOME_PATH ? formula.first() : formula;
    if (Shortcut.LASSO.applies(Fragments.isLtl(path) && (linear || path != formula))) {
      return Lassos.decide(path, signature, limits);
    }
    boolean withAgents = !signature.agents().contains(Signature.HIDDEN);
    if (Fragments.isStrategic(formula)
        || (withAgents
            && Fragments.hasOneGoal(formula)
            && !formula.uses(Kind.COUNTING)
            && !formula.uses(Kind.PAST))) {
      Term present = PastAsLabels.of(formula);
      Setting<Signature> setting =
          new Signature(signature.agents(), Mso.propositions(present), null).setting();
      Core sentence = Translation.of(present, Dialect.QUINCE, setting, limits, warning -> {});
      SatisfiabilityGame game =
          limits.during(
              SatisfiabilityGame.STAGE,
              () -> new SatisfiabilityGame(sentence, signature, translator, limits));
      return limits.during(SatisfiabilityGame.STAGE, game::isWon)
          ? Finding.of("game", () -> shrunk(formula, game.model()))
          : Finding.unsatisfiable("game");
    }
    return byTreeAutomata(formula, linear, limits);
  }

  private Finding byTreeAutomata(Term formula, boolean linear, Budget limits) {
    Bdds bdds = new Bdds(limits);
    Alphabet alphabet = new Alphabet(bdds);
    Toolbox tools = Simplifier.toolbox(bdds, translator);
    Term onTrees =
        linear
            ? Terms.and(
                Terms.apply("E", formula), Terms.apply("AG", Term.count("<=", 1, Term.TRUE)))
            : formula;
    EuAutomaton automaton =
        formula.uses(Kind.MSO_ATOM)
            ? MsoAutomata.of(formula, alphabet, tools)
            : QctlAutomata.over(alphabet, tools)
                .forEmptiness(Translation.overTrees(onTrees, limits));
    Optional<Game> found =
        Emptiness.model(tools.simplify().apply(automaton), Trees.LEAFLESS, alphabet)
            .map(
                structure ->
                    confirmed(
                        formula,
                        new Signature(List.of(Signature.HIDDEN), signature.propositions(), null)
                            .finished(
                                structure, (name, state) -> structure.label(name).get(state))));
    return found
        .map(structure -> Finding.of("eu", () -> structure))
        .orElse(Finding.unsatisfiable("eu"));
  }

  private Finding withinBounds(Term formula, boolean linear) {
    if (!restrictions.assumed().isEmpty()) {
      throw InputException.unsupported(
          "--assume does not go with bounds or a partial model; leave out one of them");
    }
    boolean decidable =
        semantics.reading() == Semantics.Reading.CLASSICAL
            && !formula.uses(Kind.KNOWLEDGE)
            && !Fragments.limitsSight(formula)
            && Fragments.hasOneGoal(formula)
            && SemanticsRules.restrictsNothing(semantics, formula, true)
            && signature.isDeterministic()
            && (signature.hasEqualActions() || !sharesStrategy(formula));
    if (Shortcut.NO_MODEL_AT_ALL.applies(decidable) && !mayBeSatisfiable(formula, linear)) {
      return Finding.unsatisfiable("game").with("there is no model of any size");
    }
    return new BoundedSearch(
            formula, linear, restrictions, signature, semantics, translator, budget)
        .search(game -> holds(formula, game));
  }

  /** Other formulas cannot tell if an agent's actions are copied until all have the same. */
  private static boolean sharesStrategy(Term formula) {
    Dependencies dependencies = new Dependencies();
    return Terms.parts(formula).stream()
        .anyMatch(
            part ->
                part.kind() == Kind.QUANTIFIER
                    && dependencies.agentsPlaying(part.name(), part.first()).size() > 1);
  }

  private boolean mayBeSatisfiable(Term formula, boolean linear) {
    try {
      return budget
          .within(SHORTCUT_STEPS, trial -> classical(formula, linear, trial).satisfiable())
          .orElse(true);
    } catch (InputException unsupported) {
      return true;
    }
  }

  private Game shrunk(Term formula, Game game) {

    return confirmed(
        formula, Shrinker.shrink(game, (smaller, trial) -> holds(formula, smaller, trial), budget));
  }

  private Game confirmed(Term formula, Game game) {
    if (!holds(formula, game)) {
      throw new IllegalStateException("the model that was found fails its check");
    }
    return game;
  }

  private boolean holds(Term formula, Game game) {
    return holds(formula, game, budget);
  }

  /**
   * With knowledge, the formula is asked only in the initial states that are marked, and there must
   * be one.
   */
  private boolean holds(Term formula, Game game, Budget limits) {
    if (game.stateWithoutPlausibleLookAlike().isPresent()) {
      return false;
    }
    BitSet asked =
        formula.uses(Kind.KNOWLEDGE) && restrictions.partialModel() == null
            ? Bits.intersection(game.initial(), game.label(Epistemic.mark(signature)))
            : game.initial();
    ClassicalForm classical =
        new ListedOracle(translator, limits, warning -> {})
            .reduce(formula, Setting.of(game).with(semantics));
    Game refined = classical.setting().game();
    BitSet starts =
        Bits.where(
            refined.size(),
            state -> refined.initial().get(state) && asked.get(classical.origins()[state]));
    Core sentence =
        Translation.of(
            classical.formula(), Dialect.QUINCE, classical.setting(), limits, warning -> {});
    BitSet holding =
        new ListedEngine(refined, Engine.PRODUCT, semantics.memory(), translator, limits)
            .holds(sentence, starts);
    return !holding.isEmpty() && (restrictions.refuting() || holding.equals(starts));
  }
}
