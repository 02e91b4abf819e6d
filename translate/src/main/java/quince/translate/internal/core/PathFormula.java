package quince.translate.internal.core;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import quince.translate.internal.core.Core.Connective;
import quince.translate.internal.ltl.Ltl;
import quince.translate.internal.ltl.LtlFactory;

/**
 * A path formula of the core logic, read as LTL. A state formula in it that is no mere set of
 * letters becomes a claim: a variable that the automaton's user must guess, and then prove.
 */
public final class PathFormula {
  private final Core path;
  private final Predicate<Core> isLetter;
  private final Set<Core> leaves = new LinkedHashSet<>();
  private final Map<Core, Ltl> converted = new HashMap<>();
  private final Int2ObjectMap<Core> claims = new Int2ObjectLinkedOpenHashMap<>();

  /** Literals are always letters; {@code isLetter} says which other state formulas are. */
  public PathFormula(Core path, Predicate<Core> isLetter) {
    this.path = path;
    this.isLetter = formula -> formula.connective() == Connective.LITERAL || isLetter.test(formula);
    collectLeaves(path, new HashSet<>());
  }

  private void collectLeaves(Core formula, Set<Core> seen) {
    if (isLetter.test(formula) || !(formula.isJunction() || formula.isTemporal())) {
      leaves.add(formula);
    } else if (seen.add(formula)) {
      formula.operands().forEach(operand -> collectLeaves(operand, seen));
    }
  }

  /** The letters and claims in it. */
  public Set<Core> leaves() {
    return leaves;
  }

  /** The LTL formula. {@code letters} is asked only about canonical formulas. */
  public Ltl toLtl(ToIntFunction<Core> letters, LtlFactory factory) {
    return convert(path, letters, factory);
  }

  private Ltl convert(Core formula, ToIntFunction<Core> letters, LtlFactory factory) {
    Core key = formula.canonical();
    Ltl result = converted.get(key);
    if (result == null && isLetter.test(key)) {
      result = factory.letter(letters.applyAsInt(key));
    } else if (result == null && (key.isJunction() || key.isTemporal())) {
      Stream<Ltl> operands = key.operands().stream().map(part -> convert(part, letters, factory));
      result = compose(key, operands.toList(), factory);
    } else if (result == null) {
      result = claim(key, factory);
    }
    converted.put(key, result);
    return key == formula ? result : result.not();
  }

  /** The junction or temporal operator of a formula, over these operands. */
  public static Ltl compose(Core formula, List<Ltl> operands, LtlFactory factory) {
    return switch (formula.connective()) {
      case AND -> factory.and(operands);
      case OR -> factory.or(operands);
      case NEXT -> factory.next(operands.get(0));
      case UNTIL -> factory.until(operands.get(0), operands.get(1));
      case RELEASE -> factory.release(operands.get(0), operands.get(1));
      case LITERAL, SOME_PATH, ALL_PATHS, EXISTS, FORALL, AT_LEAST, ALL_BUT_FEWER ->
          throw new IllegalArgumentException("not a path operator");
    };
  }

  private Ltl claim(Core formula, LtlFactory factory) {
    int variable = factory.bdds().newVariable();
    claims.put(variable, formula);
    return factory.letter(factory.bdds().literal(variable, true));
  }

  /** After {@link #toLtl}: the claimed state formulas, by the variable that claims them true. */
  public Int2ObjectMap<Core> claims() {
    return claims;
  }

  /** Whether the path formula can gain from this one being true, so that the claim needs proof. */
  public boolean reliesOn(Core stateFormula) {
    return leaves.contains(stateFormula);
  }
}
