package quince.base.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** The one wrapper around Sat4j. A literal is a variable's number, or its negative. */
public final class Sat {
  public static final int TRUE = 1;
  public static final int FALSE = -TRUE;

  /** Above this many values, "at most one" is cheaper as one constraint than as pairs. */
  private static final int MOST_PAIRED = 8;

  private final Budget budget;
  private final ISolver solver = SolverFactory.newDefault();
  private int variables;
  private boolean contradictory;
  private BitSet model = new BitSet();

  public Sat(Budget budget) {
    this.budget = budget;

    solver.setSearchListener(
        new SearchListenerAdapter<ISolverService>() {
          @Override
          public void conflictFound(IConstr conflict, int level, int trail) {
            budget.check();
          }
        });
    add(newVariable());
  }

  public int newVariable() {
    budget.tick();
    variables = solver.nextFreeVarId(true);
    return variables;
  }

  /** Literals of which exactly one is true. */
  public int[] oneOf(int count) {
    if (count <= 2) {
      int first = count == 1 ? TRUE : -newVariable();
      return count == 1 ? new int[] {first} : new int[] {first, -first};
    }
    int[] literals = IntStream.generate(this::newVariable).limit(count).toArray();
    add(literals);
    for (int i = 0, earlier = FALSE; i < count; i++) {
      if (count > MOST_PAIRED) {
        add(-earlier, -literals[i]);
        int sofar = newVariable();
        add(-earlier, sofar);
        add(-literals[i], sofar);
        earlier = sofar;
      }
      for (int j = 0; j < i && count <= MOST_PAIRED; j++) {
        add(-literals[i], -literals[j]);
      }
    }
    return literals;
  }

  public void add(int... clause) {
    budget.tick();
    try {
      solver.addClause(new VecInt(clause.clone()));
    } catch (ContradictionException empty) {
      contradictory = true;
    }
  }

  /** Whether the clauses have a model with these literals. */
  public boolean solve(int... assumed) {
    return solveWithin(Integer.MAX_VALUE, assumed)
        .orElseThrow(() -> budget.exceeded("conflict limit reached"));
  }

  /** The same, unless it takes more than so many conflicts. */
  public Optional<Boolean> solveWithin(int conflicts, int... assumed) {
    budget.check();
    // A limit in conflicts needs no timer thread.
    solver.setTimeoutOnConflicts(conflicts);
    try {
      if (contradictory || !solver.isSatisfiable(new VecInt(assumed.clone()))) {
        return Optional.of(false);
      }
    } catch (TimeoutException hard) {
      return Optional.empty();
    } finally {
      // Each search adds a timer to those that count conflicts, and only this drops them.
      solver.expireTimeout();
    }
    model = new BitSet(variables);
    for (int literal : solver.modelWithInternalVariables()) {
      if (literal > 0) {
        model.set(literal);
      }
    }
    return Optional.of(true);
  }

  /** The literal's value in the last model. Variables that it does not have are false. */
  public boolean holds(int literal) {
    return model.get(Math.abs(literal)) == literal > 0;
  }

  /** Which of the literals is true in the last model; the first if none is. */
  public int chosen(int[] literals) {
    return IntStream.range(0, literals.length)
        .filter(i -> holds(literals[i]))
        .findFirst()
        .orElse(0);
  }

  /** A literal that is true just when all these are. */
  public int all(int... literals) {
    int[] open = Arrays.stream(literals).filter(literal -> literal != TRUE).toArray();
    if (open.length < 2 || Arrays.stream(open).anyMatch(literal -> literal == FALSE)) {
      return open.length == 0 ? TRUE : open.length == 1 ? open[0] : FALSE;
    }
    int all = newVariable();
    Arrays.stream(open).forEach(literal -> add(-all, literal));
    add(
        IntStream.concat(IntStream.of(all), Arrays.stream(open).map(literal -> -literal))
            .toArray());
    return all;
  }

  public int any(int... literals) {
    return -all(Arrays.stream(literals).map(literal -> -literal).toArray());
  }
}
