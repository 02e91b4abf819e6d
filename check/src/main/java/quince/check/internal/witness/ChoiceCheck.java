package quince.check.internal.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import quince.base.internal.Bits;
import quince.base.internal.Names;
import quince.base.internal.TupleNumbering;
import quince.check.internal.evidence.Witness;
import quince.check.internal.product.FixedValues;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.product.OpenMachines;
import quince.check.internal.product.OpenMachines.Fault;
import quince.logic.Semantics;
import quince.logic.internal.Operator;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Remainder;
import quince.translate.internal.core.Setting;

/** Judges strategies and labellings on a game whose states are listed. It searches for none. */
final class ChoiceCheck {
  private static final String REST_FAILS = "the rest of the formula is false with its choices";

  private final Claim claim;
  private final Remainder remainder;
  private final BitSet starts;
  private final ListedEngine engine;

  ChoiceCheck(Claim claim, Setting<Game> setting, ListedEngine engine) {
    this.claim = claim;
    this.engine = engine;
    remainder = new Remainder(claim, setting, engine.budget);
    starts = Coverage.listed(setting);
  }

  /**
   * Why the witness does not show the claim; nothing if it does.
   *
   * @throws InputException if its choices do not fit the formula and the game
   */
  Optional<String> flaw(Witness witness) {
    List<Variable> given = given(witness);
    for (int node = 0; node < witness.size(); node++) {
      Moves moves = engine.game.moves().get(witness.states()[node]);
      Flaws.requireLegal(witness, node, given, variable -> variable.values(moves));
    }
    int[] states = witness.states();
    BitSet counted = Bits.where(witness.size(), node -> starts.get(states[node]));
    Witness rooted = witness.from(Bits.intersection(witness.initial(), counted));
    Optional<String> uncovered =
        Coverage.flaw(
            claim, rooted.initial().stream().map(root -> states[root]), starts, engine.game);
    if (uncovered.isPresent() || starts.isEmpty()) {
      return uncovered;
    }
    if (engine.memory() == Semantics.RECALL) {
      return given.stream()
          .filter(variable -> variable.sight() != null)
          .flatMap(variable -> seesTooMuch(rooted, variable).stream())
          .findFirst()
          .or(() -> failingPlay(rooted, given));
    }
    Optional<Fault> fault = new OpenMachines(remainder.block(), engine).fault(rooted);
    if (fault.isEmpty() || fault.get() == Fault.NEEDS_MORE_MEMORY) {
      String seen =
          engine.memory() == 1
              ? "what is observed in the state"
              : "the observations and " + engine.memory() + " memory states";
      return fault.map(unused -> "its choices depend on more than " + seen);
    }
    boolean open = remainder.block().first().hasOpenBlock();
    return Optional.of(open ? REST_FAILS : failingPlay(rooted, given).orElse(REST_FAILS));
  }

  private Optional<String> failingPlay(Witness witness, List<Variable> given) {
    boolean whole = given.equals(remainder.names());
    return new FixedValues(remainder.block(), given, witness, engine)
        .refutation(remainder.names())
        .map(play -> whole ? Flaws.failsAlong(play, witness, engine.game) : REST_FAILS);
  }

  /**
   * The names that need values: those that it mentions, and all up to the first that sees something
   * else. With recall, later ones may be left to the rest of the formula.
   */
  private List<Variable> given(Witness witness) {
    List<Variable> names = new ArrayList<>(remainder.names());
    if (claim.head().kind() == Operator.Kind.QUANTIFIER) {
      names.sort(Comparator.comparingInt(name -> claim.names().indexOf(name.name())));
    }
    Set<String> needed = new HashSet<>();
    witness.choices().forEach(choices -> needed.addAll(choices.keySet()));
    names.stream()
        .takeWhile(
            name ->
                engine.memory() != Semantics.RECALL
                    || Objects.equals(name.sight(), names.get(0).sight()))
        .forEach(name -> needed.add(name.name()));
    return remainder.names().stream().filter(name -> needed.contains(name.name())).toList();
  }

  /** Two nodes that look-alike histories from one root reach, and that choose differently. */
  private Optional<String> seesTooMuch(Witness witness, Variable variable) {
    int[] states = witness.states();
    int[] view = engine.game.view(requireNonNull(variable.sight()));
    IntFunction<List<String>> values =
        node -> variable.values(engine.game.moves().get(states[node]));
    IntFunction<String> value = node -> witness.choice(node, variable.name(), values.apply(node));
    TupleNumbering pairs = new TupleNumbering();
    witness.initial().stream().forEach(root -> pairs.number(root, root));
    for (int pair = 0; pair < pairs.size(); pair++) {
      engine.budget.tick();
      int[] nodes = pairs.get(pair);
      if (!value.apply(nodes[0]).equals(value.apply(nodes[1]))) {
        String both = Flaws.quoted(witness, nodes[0]) + " and " + Flaws.quoted(witness, nodes[1]);
        String choice = ", which choose differently for " + Names.quote(variable.name());
        return Optional.of("histories that look alike reach the nodes " + both + choice);
      }
      for (int first : witness.graph().successors(nodes[0])) {
        Arrays.stream(witness.graph().successors(nodes[1]))
            .filter(second -> view[states[first]] == view[states[second]])
            .forEach(second -> pairs.number(Math.min(first, second), Math.max(first, second)));
      }
    }
    return Optional.empty();
  }
}
