package quince.check.internal.witness;

import java.util.List;
import java.util.Map;
import quince.check.internal.symbolic.Objective;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.model.internal.Mover;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Setting;
import quince.translate.internal.ltl.LtlTranslator;

/**
 * A prefix of strategies over one goal, on a game in BDDs.
 *
 * @param chosen the first block's strategies, which are the first movers
 * @param eveResolves whether Eve, or else Adam, picks the other actions and the successor
 */
record SymbolicGoal(
    List<Variable> chosen, List<Mover> movers, boolean eveResolves, Objective objective) {

  static boolean fits(Core sentence) {
    return sentence.block().stream().allMatch(Variable::isStrategy)
        && sentence.hasOneGoal()
        && SymbolicEngine.decides(sentence);
  }

  static SymbolicGoal of(Core sentence, Setting<SymbolicGame> setting, LtlTranslator translator) {
    Core paths = sentence.afterBlocks();
    return new SymbolicGoal(
        sentence.block(),
        sentence.movers(),
        paths.connective() == Connective.SOME_PATH,
        new SymbolicEngine(setting, translator).objective(paths.first(), false));
  }

  /** The successors under these choices, with the actions of all movers. */
  int successors(int state, Map<String, String> choices) {
    SymbolicGame game = objective.game();
    int moves = state;
    for (int i = 0; i < movers.size(); i++) {
      String action = i < chosen.size() ? choices.get(chosen.get(i).name()) : null;
      Mover mover = movers.get(i);
      int allowed = action == null ? game.options(mover) : game.option(mover, action);
      moves = game.bdds().and(moves, allowed);
    }
    return game.steps().successors(moves, Mover.playersOf(movers));
  }
}
