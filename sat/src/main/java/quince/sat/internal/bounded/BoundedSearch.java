package quince.sat.internal.bounded;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.internal.bounded.Gate;
import quince.check.internal.bounded.GoalAutomata;
import quince.check.internal.bounded.Grounding;
import quince.check.internal.bounded.Place;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;
import quince.sat.internal.bounded.ModelEncoding.Shape;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;
import quince.sat.internal.question.Signature;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Looks for a smallest model within bounds (after Kacprzak, Niewiadomski and Penczek, "SAT-Based
 * ATL Satisfiability Checking"). The formula is grounded on a {@link ModelEncoding}. What has no
 * encoding is left out of that, and each candidate is then checked, and excluded if it fails.
 */
final class BoundedSearch {

  private static final Budget.Stage STAGE = new Budget.Stage("encoding the search", "states", "");

  private final SatQuestion question;
  private final Term formula;
  private final Restrictions restrictions;
  private final Signature signature;
  private final Semantics semantics;
  private final Budget budget;
  private final GoalAutomata automata;
  private final boolean limited;
  private final Set<LimitedStrategy> strategies;
  private final boolean chained;

  /** None if candidates are to be tried blindly. */
  private final @Nullable Core sentence;

  private BoundedSearch(SatQuestion question, Budget budget) {
    this.question = question;
    formula = question.formula();
    restrictions = question.restrictions();
    signature = question.signature();
    semantics = question.semantics();
    this.budget = budget;
    automata = new GoalAutomata(question.options().translator(), budget);
    limited = semantics.uniform() || Fragments.limitsSight(formula);
    strategies = LimitedStrategy.in(formula, semantics.uniform());
    chained = strategies.stream().anyMatch(LimitedStrategy::followsChains);
    PartialModel partialModel = restrictions.partialModel();
    // A completion drops the states that it does not reach, but its encoding has them.
    boolean readsDropped =
        partialModel != null
            && (formula.uses(Kind.KNOWLEDGE) || (chained && !partialModel.reachesItsStates()));
    boolean blind =
        semantics.reading() != Semantics.Reading.CLASSICAL
            || formula.uses(Kind.PAST)
            || PathFormulas.quantifiesOnPath(formula)
            || (limited && semantics.hasRecall())
            || readsDropped;
    sentence =
        !Shortcut.GROUNDED_CANDIDATES.applies(!blind)
            ? null
            : Translation.of(formula, Setting.of(signature).with(semantics), budget);
  }

  static Finding search(SatQuestion question, Budget budget) {
    return new BoundedSearch(question, budget).smallest();
  }

  /** Sizes go by states and then actions; where the actions have no bound, by their sum. */
  private Finding smallest() {
    int fewest = restrictions.partialModel() == null ? 1 : restrictions.partialModel().size();
    int most = restrictions.mostStates();
    boolean byStates =
        mostActions(Math.max(2, Math.min(most, Restrictions.UNBOUNDED - 1)))
            != Restrictions.UNBOUNDED;
    for (long round = 0; ; round++) {
      boolean more = false;
      for (long states = byStates ? fewest + round : fewest;
          states <= Math.min(most, fewest + round);
          states++) {
        long diagonal = 1 + round - (states - fewest);
        long widest = Math.min(mostActions((int) states), byStates ? Long.MAX_VALUE : diagonal);
        for (long actions = byStates ? 1 : diagonal; actions <= widest; actions++) {
          more = true;
          Optional<Game> model = search((int) states, (int) actions);
          if (model.isPresent()) {
            return Finding.of(model::get);
          }
        }
      }
      if (!more) {
        return Finding.UNSATISFIABLE.with(verdictsLimit());
      }
    }
  }

  private String verdictsLimit() {
    String sought = restrictions.partialModel() == null ? "model" : "completion";
    int most = restrictions.mostActions();
    String actions = most == Restrictions.UNBOUNDED ? "" : " and " + most + " actions";
    String bounds = restrictions.mostStates() + " states" + actions;
    return "this holds only within the bounds: no " + sought + " has at most " + bounds;
  }

  private int mostActions(int states) {
    PartialModel partialModel = restrictions.partialModel();
    if (question.linear() || (partialModel != null && partialModel.fixesActions())) {
      return 1;
    }
    return Shortcut.FEW_ACTIONS.applies(states == 1 || (signature.agents().size() == 1 && !limited))
        ? Math.min(states, restrictions.mostActions())
        : restrictions.mostActions();
  }

  private Optional<Game> search(int states, int actions) {
    Supplier<String> size = () -> "models with " + states + " states and " + actions + " actions";
    return budget.about(size, () -> budget.during(STAGE, () -> candidates(states, actions)));
  }

  private Optional<Game> candidates(int states, int actions) {
    boolean believes = Fragments.contains(formula, Operator.BELIEVES);
    Shape shape =
        new Shape(states, actions, formula.uses(Kind.KNOWLEDGE), limited, chained, believes);
    ModelEncoding encoding =
        new ModelEncoding(shape, signature, restrictions.partialModel(), budget);
    EncodedFrame frame = new EncodedFrame(encoding, semantics.memory(), automata);
    for (LimitedStrategy strategy : strategies) {
      frame.requireAlikeActions(
          strategy.players().stream().map(signature.agents()::indexOf).toList(), strategy.sight());
    }
    Grounding grounding =
        new Grounding(frame, Math.max(1, semantics.memory()), automata, encoding.sat);
    IntFunction<Gate> holds = state -> grounding.holds(requireNonNull(sentence), new Place(state));
    Gate claim =
        sentence == null ? Gate.TRUE : Gate.cases(question.refuting(), encoding.asked, holds);
    while (grounding.solve(claim)) {
      Game candidate = encoding.model();
      if (question.isModel(candidate, budget)) {
        return Optional.of(candidate);
      }
      encoding.exclude();
    }
    return Optional.empty();
  }
}
