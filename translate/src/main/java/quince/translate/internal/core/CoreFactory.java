package quince.translate.internal.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Shortcut;
import quince.model.internal.Sight;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.core.Core.Parts;

/**
 * Makes {@link Core} formulas. It simplifies Boolean structure, and leaves temporal operators be.
 */
final class CoreFactory {
  private final Budget budget;
  private final Map<Integer, Variable> byId = new HashMap<>();
  private final Map<Parts, Core> interned = new HashMap<>();
  private final Numbering<List<Object>> variables = new Numbering<>();

  CoreFactory(Budget budget) {
    this.budget = budget;
  }

  private Core intern(Parts parts) {
    budget.tick();
    Core formula = interned.get(parts);
    if (formula == null) {
      Parts dual = parts.dual();
      formula = new Core(interned.size(), parts);
      Core.pair(formula, new Core(interned.size() + 1, dual));
      interned.put(parts, formula);
      interned.put(dual, formula.not());
    }
    return formula;
  }

  private Core node(Connective connective, List<Core> operands) {
    return intern(new Parts(connective, null, false, Guard.NONE, List.of(), 0, operands));
  }

  /**
   * A variable. Those with the same name, agents and {@code scope} are one, so that repeated
   * subformulas are shared; nested variables must differ in scope.
   */
  Variable variable(String name, List<Integer> agents, @Nullable Sight sight, Object scope) {
    int id = variables.number(List.of(name, agents, Optional.ofNullable(sight), scope));
    Variable variable = new Variable(id, name, agents, sight);
    byId.put(variable.id(), variable);
    return variable;
  }

  /** A proposition that Quince adds. */
  Variable variable(String name, Object scope) {
    return variable(name, List.of(), null, scope);
  }

  Stream<Variable> freeVariables(Core formula) {
    return formula.free().stream().mapToObj(byId::get);
  }

  Core constant(boolean value) {
    return node(value ? Connective.AND : Connective.OR, List.of());
  }

  Core literal(Atom atom) {
    return intern(new Parts(Connective.LITERAL, atom, false, Guard.NONE, List.of(), 0, List.of()));
  }

  Core and(Core... operands) {
    return and(List.of(operands));
  }

  Core or(Core... operands) {
    return or(List.of(operands));
  }

  Core and(Collection<Core> operands) {
    Set<Core> flat = new TreeSet<>(Comparator.comparingInt(Core::id));
    for (Core operand : operands) {
      flat.addAll(operand.connective() == Connective.AND ? operand.operands() : List.of(operand));
    }
    for (Core operand : flat) {
      if (operand == constant(false) || flat.contains(operand.not())) {
        return constant(false);
      }
    }
    return flat.size() == 1 ? flat.iterator().next() : node(Connective.AND, List.copyOf(flat));
  }

  Core or(Collection<Core> operands) {
    return and(operands.stream().map(Core::not).toList()).not();
  }

  /** A junction of the same kind as {@code model}. */
  Core junctionLike(Core model, Collection<Core> operands) {
    return model.connective() == Connective.AND ? and(operands) : or(operands);
  }

  Core iff(Core a, Core b) {
    return or(and(a, b), and(a.not(), b.not()));
  }

  /** Says that the formulas' truth values are the binary digits of the number, lowest first. */
  Core spell(int number, List<Core> formulas) {
    List<Core> digits = new ArrayList<>();
    for (int i = 0; i < formulas.size(); i++) {
      boolean one = i < Integer.SIZE && (number >> i & 1) == 1;
      digits.add(one ? formulas.get(i) : formulas.get(i).not());
    }
    return and(digits);
  }

  Core next(Core operand) {
    return node(Connective.NEXT, List.of(operand));
  }

  Core until(Core left, Core right) {
    return node(Connective.UNTIL, List.of(left, right));
  }

  Core release(Core left, Core right) {
    return node(Connective.RELEASE, List.of(left, right));
  }

  Core eventually(Core operand) {
    return until(constant(true), operand);
  }

  Core always(Core operand) {
    return release(constant(false), operand);
  }

  /** The temporal formula with another last operand. */
  Core withLast(Core temporal, Core last) {
    return temporal.connective() == Connective.NEXT
        ? next(last)
        : node(temporal.connective(), List.of(temporal.first(), last));
  }

  Core somePath(Guard guard, Core path) {
    if (!path.isPathFormula()) {
      return path;
    }
    if (Shortcut.STATE_FORMULAS_LEAVE_PATHS.applies(
        path.isJunction() && !path.operands().stream().allMatch(Core::isPathFormula))) {
      List<Core> outside = new ArrayList<>();
      List<Core> inside = new ArrayList<>();
      path.operands().forEach(operand -> (operand.isPathFormula() ? inside : outside).add(operand));
      outside.add(somePath(guard, junctionLike(path, inside)));
      return junctionLike(path, outside);
    }
    return intern(new Parts(Connective.SOME_PATH, null, false, guard, List.of(), 0, List.of(path)));
  }

  Core allPaths(Guard guard, Core path) {
    return somePath(guard, path.not()).not();
  }

  Core atLeast(int count, Core operand) {
    if (count < 2) {
      return count <= 0 ? constant(true) : somePath(Guard.NONE, next(operand));
    }
    return intern(
        new Parts(
            Connective.AT_LEAST, null, false, Guard.NONE, List.of(), count, List.of(operand)));
  }

  /** An existential block just as given; {@link Quantifiers} makes better ones. */
  Core block(Collection<Variable> block, Core body) {
    List<Variable> sorted = block.stream().sorted(Comparator.comparingInt(Variable::id)).toList();
    return intern(new Parts(Connective.EXISTS, null, false, Guard.NONE, sorted, 0, List.of(body)));
  }
}
