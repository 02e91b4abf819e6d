package quince.solver.internal.witness;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Term;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Query;
import quince.model.internal.Witness;
import quince.solver.internal.product.OpenBlock;
import quince.solver.internal.product.OpenBlock.Step;
import quince.solver.internal.product.OpenBlock.Strategy;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Opening;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.ltl.LtlTranslator;

/** Finds and checks the evidence for one formula on a game whose states are listed. */
public final class Witnesses {
  /** Why the formula has no witness, whatever its verdict. */
  public static final String NO_OPENING =
      "only a formula that starts with a quantifier, a coalition, E or A, or is a path formula, has a witness";

  private static final Budget.Stage STAGE =
      new Budget.Stage("building the witness", "nodes", "witness_nodes");

  private final Opening opening;
  private final Game game;
  private final BitSet starts;
  private final OpenBlock block;
  private final Shapes shapes;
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
    block = new OpenBlock(opening, game, translator, budget);
    shapes = new Shapes(opening, game, budget);
  }

  /** Nothing if the formula does not start with a choice. */
  public static Optional<Witnesses> of(
      Term formula,
      Query.Dialect dialect,
      Setting<Game> setting,
      LtlTranslator translator,
      Budget budget) {
    return Translation.opening(formula, dialect, setting, budget)
        .map(opening -> new Witnesses(opening, setting, translator, budget));
  }

  /** The verdict that evidence can show. */
  public boolean affirms() {
    return opening.affirms();
  }

  /** Evidence that has passed {@link #flaw}. The formula must have the verdict {@link #affirms}. */
  public Evidence find() {
    Strategy strategy =
        starts.isEmpty() ? new Strategy(0, List.of()) : block.search(starts, affirms());
    budget.enter(STAGE);
    Evidence evidence = opening.isPath() ? traces(strategy) : choices(strategy);
    Optional<String> flaw = flaw(evidence);
    if (flaw.isPresent()) {
      throw new IllegalStateException("the witness fails its check: " + flaw.get());
    }
    return evidence;
  }

  private static Evidence traces(Strategy strategy) {
    List<Step> steps = strategy.steps();
    IntUnaryOperator next = step -> Arrays.stream(steps.get(step).next()).max().orElseThrow();
    return new Evidence.Traces(
        IntStream.range(0, strategy.roots())
            .mapToObj(root -> Lasso.follow(root, next, step -> steps.get(step).state()))
            .toList());
  }

  private Evidence choices(Strategy strategy) {
    Witness witness = shapes.minimised(shapes.completed(strategy));
    Witness forgetful = shapes.forgetful(witness);
    return new Evidence.Choices(
        forgetful.size() < witness.size() && block.flaw(forgetful).isEmpty() ? forgetful : witness,
        opening.chosen().stream()
            .filter(variable -> !variable.isStrategy())
            .map(Variable::name)
            .collect(Collectors.toSet()));
  }

  /**
   * Why the evidence does not show the verdict; nothing if it does.
   *
   * @throws InputException if its choices do not fit the formula and the game
   */
  public Optional<String> flaw(Evidence evidence) {
    Witness witness = asWitness(evidence);
    BitSet covered =
        Bits.of(witness.initial().stream().map(node -> witness.states()[node]).toArray());
    BitSet missed = Bits.difference(starts, covered);
    if (affirms() && !missed.isEmpty()) {
      return Optional.of(
          "it leaves out the initial state "
              + Names.quote(game.stateNames().apply(missed.nextSetBit(0))));
    }
    if (!affirms() && !covered.intersects(starts)) {
      return Optional.of("it starts in no initial state that counts");
    }
    if (starts.isEmpty()) {
      return Optional.empty();
    }
    BitSet roots =
        Bits.where(
            witness.size(),
            node -> witness.initial().get(node) && starts.get(witness.states()[node]));
    return block
        .flaw(
            new Witness(
                witness.states(), witness.choices(), witness.graph(), roots, witness.names()))
        .map(
            play ->
                opening.isPath()
                    ? "the trace from "
                        + Names.quote(game.stateNames().apply(witness.states()[play.get(0)]))
                        + (affirms() ? " does not satisfy" : " does not break")
                        + " the path formula"
                    : "its choices fail along this play\n"
                        + Tables.play(play, node -> Tables.row(witness, node, game)));
  }

  private Witness asWitness(Evidence evidence) {
    if (evidence instanceof Evidence.Traces traces && opening.isPath()) {
      return shapes.marking(traces.plays());
    }
    if (!(evidence instanceof Evidence.Choices choices)
        || (opening.isPath() && choices.witness().size() > 0)) {
      throw InputException.malformed(
          "this formula's witness must have " + (opening.isPath() ? "traces" : "nodes"));
    }
    IntStream.range(0, choices.witness().size())
        .forEach(node -> requireLegal(choices.witness(), node));
    return choices.witness();
  }

  /** A name with just one value may be left out. */
  private void requireLegal(Witness witness, int node) {
    Map<String, String> choices = witness.choices().get(node);
    Function<String, InputException> error =
        cause ->
            InputException.malformed(
                "node " + Names.quote(witness.names().apply(node)) + " of the witness: " + cause);
    List<String> names = opening.chosen().stream().map(Variable::name).toList();
    for (String name : choices.keySet()) {
      if (!names.contains(name)) {
        throw error.apply("the formula's first block does not choose " + Names.quote(name));
      }
    }
    for (Variable variable : opening.chosen()) {
      List<String> values = Opening.values(variable, game.moves().get(witness.states()[node]));
      String value = choices.get(variable.name());
      if (value == null ? values.size() > 1 : !values.contains(value)) {
        throw error.apply(
            Names.quote(variable.name())
                + (value == null ? " has no value" : " cannot be " + Names.quote(value))
                + "; there it can be "
                + values.stream().map(Names::quote).collect(Collectors.joining(", ")));
      }
    }
  }
}
