package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.model.internal.Vocabulary;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core.Connective;

/**
 * Quantifies a variable over as little as possible, and merges adjacent quantifiers into blocks.
 * The rules for temporal operators hold only for perfect recall and full observation.
 */
final class Quantifiers {
  private record Quantification(Variable variable, Core body) {}

  private final CoreFactory factory;
  private final Vocabulary game;
  private final Variables sights;
  private final boolean recall;
  private @Nullable Boolean deterministic;
  private final Map<Quantification, Core> pushed = new HashMap<>();
  private final Map<Core, Core> merged = new HashMap<>();

  Quantifiers(CoreFactory factory, Setting<?> setting, Variables sights) {
    this.factory = factory;
    this.sights = sights;
    game = setting.game();
    recall = setting.semantics().hasRecall();
  }

  Core exists(List<Variable> variables, Core body) {
    Core result = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      Variable variable = variables.get(i);
      boolean read = result.reads(variable);
      result =
          read || Shortcut.UNUSED_QUANTIFIER.applies(!read)
              ? push(variable, mergeGoals(result))
              : factory.block(List.of(variable), result);
    }
    return result;
  }

  /** At least so many of the allowed successors satisfy the operand: labels tell them apart. */
  Core atLeast(int count, Guard guard, Core operand, int depth) {
    if (guard.equals(Guard.NONE)) {
      return factory.atLeast(count, operand);
    }
    List<Variable> digits =
        IntStream.range(0, Bits.width(count))
            .mapToObj(i -> factory.variable("count", List.of("depth", depth, i)))
            .toList();
    List<Core> literals = digits.stream().map(factory::literal).toList();
    List<Core> each = new ArrayList<>();
    for (int code = 0; code < count; code++) {
      Core labelled = factory.and(operand, factory.spell(code, literals));
      each.add(factory.somePath(guard, factory.next(labelled)));
    }
    return exists(digits, factory.and(each));
  }

  private Core push(Variable variable, Core body) {
    if (!body.reads(variable)) {
      return body;
    }
    if (body.isJunction() && !Shortcut.NARROW_SCOPE.applies(true)) {
      return block(List.of(variable), body);
    }
    Quantification key = new Quantification(variable, body);
    Core result = pushed.get(key);
    if (result == null) {

      result =
          switch (body.connective()) {
            case LITERAL -> factory.constant(true);
            case OR -> factory.or(body.operands().stream().map(f -> push(variable, f)).toList());
            case AND -> intoConjunction(variable, body);
            case SOME_PATH, ALL_PATHS ->
                recall ? intoPaths(variable, body) : block(List.of(variable), body);
            case EXISTS ->
                joins(variable, body)
                    ? block(body.block(), push(variable, body.first()))
                    : block(List.of(variable), body);
            case FORALL -> block(List.of(variable), body);
            case AT_LEAST ->
                choosesBelow(variable)
                    ? factory.atLeast(body.count(), push(variable, body.first()))
                    : block(List.of(variable), body);
            case ALL_BUT_FEWER ->
                choosesBelow(variable)
                    ? factory.atLeast(body.count(), push(variable, body.first()).not()).not()
                    : block(List.of(variable), body);
            case NEXT, UNTIL, RELEASE -> throw new IllegalArgumentException("not a state formula");
          };
      pushed.put(key, result);
    }
    return result;
  }

  private boolean choosesBelow(Variable variable) {
    return Shortcut.DISJOINT_SUBTREES.applies(recall && variable.sight() == null);
  }

  private Core intoConjunction(Variable variable, Core conjunction) {
    List<Core> readers = new ArrayList<>();
    List<Core> others = new ArrayList<>();
    conjunction.operands().forEach(f -> (f.reads(variable) ? readers : others).add(f));
    others.add(
        readers.size() == 1
            ? push(variable, readers.get(0))
            : block(List.of(variable), factory.and(readers)));
    return factory.and(others);
  }

  /**
   * One block for these variables and an existential block right inside it. A block among several
   * conjuncts stays apart, since it is then reduced before it meets the others.
   */
  private Core block(List<Variable> variables, Core body) {
    Set<Variable> all = new LinkedHashSet<>(variables);
    all.removeIf(variable -> !body.reads(variable));
    if (all.isEmpty()) {
      return body;
    }
    Variable first = all.iterator().next();
    boolean merges = body.connective() == Connective.EXISTS && joins(first, body);
    all.addAll(merges ? body.block() : List.of());
    Core block = factory.block(all, merges ? body.first() : body);
    // The user's quantifiers are in order already, so only Quince's own can be out of it.
    Predicate<Variable> seesMore = outer -> sights.toldApartOnlyBy(outer, first).isPresent();
    if (recall && first.sight() != null && factory.freeVariables(block).anyMatch(seesMore)) {
      throw InputException.unsupported(
          "a past operator reads a quantified name from under "
              + Names.quote(first.name())
              + ", which does not see everything; move the past operator out of that quantifier");
    }
    return block;
  }

  /** With recall, the variables of one block see the same. */
  private boolean joins(Variable variable, Core block) {
    return Shortcut.MERGED_BLOCKS.applies(
        !recall || Objects.equals(variable.sight(), block.block().get(0).sight()));
  }

  private Core intoPaths(Variable variable, Core paths) {
    Guard guard = paths.guard();
    Core goal = paths.first();
    boolean some = paths.connective() == Connective.SOME_PATH;
    if (!goal.reads(variable) && (some || allowsOnePlay(guard))) {
      return Shortcut.STRATEGY_AS_PLAY.applies(variable.agents().size() == 1)
          ? factory.somePath(guard.without(variable.agents()), goal)
          : block(List.of(variable), factory.somePath(guard, goal));
    }
    // The variable matters only below the first nodes that satisfy the last operand.
    boolean disjointSubtrees =
        (goal.connective() == Connective.NEXT
                || (goal.connective() == Connective.UNTIL && !goal.first().reads(variable)))
            && goal.operands().stream().noneMatch(Core::isPathFormula);
    if (disjointSubtrees && !guard.strategies().containsValue(variable) && choosesBelow(variable)) {
      Core inner = factory.withLast(goal, push(variable, goal.last()));
      return some ? factory.somePath(guard, inner) : factory.allPaths(guard, inner);
    }
    return block(List.of(variable), paths);
  }

  private boolean allowsOnePlay(Guard guard) {
    if (guard.strategies().size() < game.agents().size()) {
      return false;
    }
    deterministic = deterministic == null ? game.isDeterministic() : deterministic;
    return Shortcut.ONE_PLAY.applies(deterministic);
  }

  /** Joins goals with one guard, so that a one-goal sentence is seen to be one. */
  private Core mergeGoals(Core formula) {
    if (!formula.isJunction() || formula.isClosed()) {
      return formula;
    }
    Core result = merged.get(formula);
    if (result == null) {
      result =
          formula.connective() == Connective.AND
              ? mergeConjuncts(formula)
              : mergeGoals(formula.not()).not();
      merged.put(formula, result);
    }
    return result;
  }

  private Core mergeConjuncts(Core conjunction) {
    Map<Guard, List<Core>> goals = new LinkedHashMap<>();
    List<Core> conjuncts = new ArrayList<>();
    for (Core operand : conjunction.operands()) {
      Core conjunct = mergeGoals(operand);
      boolean goal =
          conjunct.isPathQuantifier()
              && !conjunct.isClosed()
              && conjunct.first().isClosed()
              && (conjunct.connective() == Connective.ALL_PATHS || allowsOnePlay(conjunct.guard()));
      (goal ? goals.computeIfAbsent(conjunct.guard(), unused -> new ArrayList<>()) : conjuncts)
          .add(conjunct);
    }
    goals.forEach(
        (guard, same) ->
            conjuncts.add(
                Shortcut.MERGED_GOALS.applies(same.size() > 1)
                    ? factory.allPaths(guard, factory.and(same.stream().map(Core::first).toList()))
                    : factory.and(same)));
    return factory.and(conjuncts);
  }
}
