package quince.solver.internal.witness;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.logic.internal.Term;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Query;
import quince.model.internal.Witness;
import quince.solver.internal.product.OpenBlock;
import quince.solver.internal.product.OpenBlock.Step;
import quince.solver.internal.product.OpenBlock.Strategy;
import quince.solver.internal.product.OpenMachines;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Opening;
import quince.translate.internal.core.Openings;
import quince.translate.internal.core.Semantics;
import quince.translate.internal.core.Setting;
import quince.translate.internal.ltl.LtlTranslator;

/** Finds and checks the evidence for one formula on a game whose states are listed. */
public final class Witnesses {

  private static final Budget.Stage STAGE =
      new Budget.Stage("building the witness", "nodes", "witness_nodes");

  private final Opening opening;
  private final Game game;
  private final BitSet starts;
  private final OpenBlock block;
  private final Shapes shapes;
  private final int memory;

  /** None for a path, which is no strategy and so always has recall. */
  private final @Nullable OpenMachines machines;

  private final Budget budget;

  private Witnesses(
      Opening opening, Setting<Game> setting, LtlTranslator translator, Budget budget) {
    this.opening = opening;
    this.budget = budget;
    game = setting.game();
    starts =
        setting.possible() == null
            ? game.initial()
            : Bits.intersection(game.initial(), game.label(setting.possible()));
    memory = setting.semantics().memory();
    block = new OpenBlock(opening, game, memory, translator, budget);
    machines =
        opening.isPath() || memory == Semantics.RECALL
            ? null
            : new OpenMachines(opening, game, memory, translator, budget);
    shapes = new Shapes(opening, game, budget);
  }

  /** Nothing if the formula does not start with a choice. */
  public static Optional<Witnesses> of(
      Term formula,
      Query.Dialect dialect,
      Setting<Game> setting,
      LtlTranslator translator,
      Budget budget) {
    return Openings.of(formula, dialect, setting, budget)
        .map(opening -> new Witnesses(opening, setting, translator, budget));
  }

  /** The verdict that evidence can show. */
  public boolean affirms() {
    return opening.affirms();
  }

  /** Evidence that has passed {@link #flaw}. The formula must have the verdict {@link #affirms}. */
  public Evidence find() {
    Evidence evidence = opening.isPath() ? traces(strategy()) : choices();
    Optional<String> flaw = flaw(evidence);
    if (flaw.isPresent()) {
      throw new IllegalStateException("the witness fails its check: " + flaw.get());
    }
    return evidence;
  }

  private Strategy strategy() {
    Strategy strategy =
        starts.isEmpty() ? new Strategy(0, List.of()) : block.search(starts, affirms());
    budget.enter(STAGE);
    return strategy;
  }

  private static Evidence traces(Strategy strategy) {
    List<Step> steps = strategy.steps();
    IntUnaryOperator next = step -> Arrays.stream(steps.get(step).next()).max().orElseThrow();
    return new Evidence.Traces(
        IntStream.range(0, strategy.roots())
            .mapToObj(root -> Lasso.follow(root, next, step -> steps.get(step).state()))
            .toList());
  }

  private Evidence choices() {
    return new Evidence.Choices(
        machines == null ? withRecall() : bounded(machines),
        opening.chosen().stream()
            .filter(variable -> !variable.isStrategy())
            .map(Variable::name)
            .collect(Collectors.toSet()),
        opening.players(game.agents()),
        false);
  }

  private Witness withRecall() {
    Witness witness = Shapes.minimised(shapes.completed(strategy()), budget);
    Witness forgetful = shapes.forgetful(witness);
    return forgetful.size() < witness.size() && flaw(forgetful).isEmpty() ? forgetful : witness;
  }

  /** For one goal, the strategy with recall often needs none, and is far quicker to find. */
  private Witness bounded(OpenMachines search) {
    Optional<Witness> quick =
        Optional.of(opening.block())
            .filter(Core::hasOneGoal)
            .map(unused -> shapes.forgetful(shapes.completed(strategy())));
    return quick
        .filter(witness -> flaw(witness).isEmpty())
        .orElseGet(() -> Shapes.minimised(search.search(starts, affirms()), budget));
  }

  /**
   * Why the evidence does not show the verdict; nothing if it does.
   *
   * @throws InputException if its choices do not fit the formula and the game
   */
  public Optional<String> flaw(Evidence evidence) {
    return flaw(asWitness(evidence));
  }

  private Optional<String> flaw(Witness witness) {
    BitSet covered =
        Bits.of(witness.initial().stream().map(node -> witness.states()[node]).toArray());
    BitSet missed = Bits.difference(starts, covered);
    if (affirms() && !missed.isEmpty()) {
      return Optional.of(Flaws.leavesOut(game.stateNames().apply(missed.nextSetBit(0))));
    }
    if (!affirms() && !covered.intersects(starts)) {
      return Optional.of(Flaws.NO_START);
    }
    if (starts.isEmpty()) {
      return Optional.empty();
    }
    Witness rooted =
        witness.from(
            Bits.where(
                witness.size(),
                node -> witness.initial().get(node) && starts.get(witness.states()[node])));
    Supplier<Optional<String>> play =
        () -> block.flaw(rooted).map(lasso -> Flaws.failsAlong(lasso, witness, opening, game));
    if (machines != null) {
      return machines
          .fault(rooted)
          .map(
              fault ->
                  fault == OpenMachines.Fault.FAILS
                      ? (opening.block().first().hasOpenBlock()
                              ? Optional.<String>empty()
                              : play.get())
                          .orElse("the rest of the formula is false with its choices")
                      : "its choices depend on more than "
                          + (memory == 1
                              ? "what is observed in the state"
                              : "the observations and " + memory + " memory states"));
    }
    return (opening.limitsSight()
            ? Flaws.seesTooMuch(rooted, opening.chosen(), game, budget)
            : Optional.<String>empty())
        .or(play);
  }

  private Witness asWitness(Evidence evidence) {
    if (evidence instanceof Evidence.Traces traces && opening.isPath()) {
      return shapes.marking(traces.plays());
    }
    if (!(evidence instanceof Evidence.Choices choices)
        || (opening.isPath() && choices.witness().size() > 0)) {
      throw Flaws.wrongShape(opening);
    }
    IntStream.range(0, choices.witness().size())
        .forEach(
            node ->
                Flaws.requireLegal(
                    choices.witness(),
                    node,
                    opening.chosen(),
                    variable ->
                        variable.values(game.moves().get(choices.witness().states()[node]))));
    return choices.witness();
  }
}
