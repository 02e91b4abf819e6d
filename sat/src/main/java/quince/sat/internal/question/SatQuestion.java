package quince.sat.internal.question;

import java.util.BitSet;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.Options;
import quince.check.internal.question.SemanticsRules;
import quince.check.internal.semantics.ListedOracle;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.rewrite.QuantifiersOnPaths;
import quince.translate.internal.semantics.ClassicalForm;

/**
 * Does the formula have a model?
 *
 * @param linear whether the models are single plays
 * @param refuting whether a countermodel is sought, for which one initial state is enough
 */
public record SatQuestion(
    Term formula,
    boolean linear,
    boolean refuting,
    Signature signature,
    Restrictions restrictions,
    Options options) {
  /** The question about a formula as written, over the agents and propositions that it names. */
  public static SatQuestion of(
      Term written,
      boolean linear,
      boolean refuting,
      Restrictions restrictions,
      Options options,
      Budget budget) {
    SemanticsRules.require(options.semantics(), written, budget);
    if (written.uses(Kind.PREFERENCE)) {
      throw InputException.unsupported("preference needs a model that gives it; use 'check'");
    }
    Signature signature = Signature.of(written, restrictions);
    return new SatQuestion(written, linear, refuting, signature, restrictions, options)
        .about(written, budget);
  }

  /** The same about a part of that formula. */
  public SatQuestion about(Term part, Budget budget) {
    Term plain =
        Shortcut.SINGLE_PLAY.applies(linear && PathFormulas.quantifiesOnPath(part))
            ? PathFormulas.offPaths(part)
            : QuantifiersOnPaths.eliminate(part, semantics(), signature.agents(), budget);
    return new SatQuestion(plain, linear, refuting, signature, restrictions, options);
  }

  /** The same about models of any size. */
  public SatQuestion unrestricted() {
    return new SatQuestion(formula, linear, refuting, signature, Restrictions.NONE, options);
  }

  public Semantics semantics() {
    return options.semantics();
  }

  /** Whether strategies lose something by their memory or their sight. */
  public boolean limitsStrategies() {
    return Fragments.limitsSight(formula)
        || !SemanticsRules.restrictsNothing(semantics(), formula, true);
  }

  public Game shrunk(Game game, Budget budget) {
    return confirmed(Shrinker.shrink(game, smaller -> isModel(smaller, budget), budget), budget);
  }

  public Game confirmed(Game game, Budget budget) {
    if (!isModel(game, budget)) {
      throw new IllegalStateException("the model that was found fails its check");
    }
    return game;
  }

  /**
   * With knowledge, the formula is asked only in the initial states that are marked, and there must
   * be one.
   */
  public boolean isModel(Game game, Budget budget) {
    if (game.stateWithoutPlausibleLookAlike().isPresent()) {
      return false;
    }
    BitSet asked =
        formula.uses(Kind.KNOWLEDGE) && restrictions.partialModel() == null
            ? Bits.intersection(game.initial(), game.label(signature.mark()))
            : game.initial();
    ClassicalForm form =
        new ListedOracle(options.translator(), budget, warning -> {})
            .reduce(formula, Setting.of(game).with(semantics()));
    Game refined = form.setting().game();
    BitSet starts =
        Bits.where(
            refined.size(),
            state -> refined.initial().get(state) && asked.get(form.origins()[state]));
    Core sentence = Translation.of(form.formula(), form.setting(), budget);
    int memory = semantics().memory();
    BitSet holding =
        new ListedEngine(refined, Engine.PRODUCT, memory, options.translator(), budget)
            .holds(sentence, starts);
    return !holding.isEmpty() && (refuting || holding.equals(starts));
  }
}
