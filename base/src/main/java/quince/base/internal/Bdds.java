package quince.base.internal;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDPairing;
import com.github.javabdd.BDDVarSet;
import com.github.javabdd.JFactory;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The one wrapper around JavaBDD. A Boolean function is an int, and equal functions are equal ints.
 * Functions live as long as this object, which serves one job on one thread, so nobody else counts
 * references. Variables are ordered as they were made.
 */
public final class Bdds {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private static final int FIRST_NODES = 2048;
  private static final int NODES_PER_CACHE_ENTRY = 4;

  private final Budget budget;
  private final BDDFactory factory = JFactory.init(FIRST_NODES, FIRST_NODES / 4);

  /** By node number: the one reference that keeps the node alive. */
  private BDD[] held = new BDD[FIRST_NODES];

  private int variables;

  public Bdds(Budget budget) {
    this.budget = budget;
    try {
      // Without callbacks JavaBDD prints to the standard streams.
      Method callback = Bdds.class.getMethod("onCollection");
      factory.registerGCCallback(this, callback);
      factory.registerResizeCallback(this, callback);
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("Bdds.onCollection is missing", impossible);
    }
    hold(factory.zero());
    hold(factory.one());
  }

  /** Called by JavaBDD, so that one long operation cannot outrun the budget. */
  public void onCollection() {
    budget.check();
  }

  public Budget budget() {
    return budget;
  }

  private int hold(BDD function) {
    int node = function.hashCode(); // JavaBDD's hash is the node's number.
    if (node >= held.length) {
      held = Arrays.copyOf(held, Math.max(node + 1, factory.getNodeTableSize()));
      factory.setCacheSize(held.length / NODES_PER_CACHE_ENTRY);
    }
    if (held[node] == null) {
      held[node] = function;
    } else {
      function.free();
    }
    budget.tick();
    return node;
  }

  /** Makes a variable, below all others, and returns its index. */
  public int newVariable() {
    if (variables == factory.varNum()) {
      factory.setVarNum(Math.max(64, 2 * variables));
    }
    return variables++;
  }

  public int[] newVariables(int count) {
    int[] made = new int[count];
    for (int i = 0; i < count; i++) {
      made[i] = newVariable();
    }
    return made;
  }

  public int variableCount() {
    return variables;
  }

  public int literal(int variable, boolean value) {
    return hold(value ? factory.ithVar(variable) : factory.nithVar(variable));
  }

  public int not(int f) {
    return f <= TRUE ? TRUE - f : hold(held[f].not());
  }

  public int and(int f, int g) {
    if (f == g || f == FALSE || g == TRUE) {
      return f;
    }
    return f == TRUE || g == FALSE ? g : hold(held[f].and(held[g]));
  }

  public int or(int f, int g) {
    if (f == g || f == TRUE || g == FALSE) {
      return f;
    }
    return f == FALSE || g == TRUE ? g : hold(held[f].or(held[g]));
  }

  /** {@code f} and not {@code g}. */
  public int without(int f, int g) {
    if (f == g || f == FALSE || g == TRUE) {
      return FALSE;
    }
    return g == FALSE ? f : hold(held[f].apply(held[g], BDDFactory.diff));
  }

  public boolean implies(int f, int g) {
    return without(f, g) == FALSE;
  }

  /** The function that is {@code high} where the variable is true, and {@code low} elsewhere. */
  public int branch(int variable, int high, int low) {
    int test = literal(variable, true);
    return high == low ? high : hold(held[test].ite(held[high], held[low]));
  }

  /** The conjunction that spells {@code code} in these variables, most significant first. */
  public int code(int[] bits, int code) {
    int cube = TRUE;
    for (int i = bits.length - 1; i >= 0; i--) {
      cube = and(literal(bits[i], (code >> (bits.length - 1 - i) & 1) == 1), cube);
    }
    return cube;
  }

  /** Fixes the variables of a conjunction of literals. */
  public int restrict(int f, int cube) {
    return f <= TRUE || cube == TRUE ? f : hold(held[f].restrict(held[cube]));
  }

  /** The operation that quantifies these variables existentially. */
  public IntUnaryOperator hiding(int[] hidden) {
    BDDVarSet set = factory.makeSet(hidden);
    return f -> f <= TRUE || hidden.length == 0 ? f : hold(held[f].exist(set));
  }

  /** The operation that replaces variables by functions, all at once. */
  public IntUnaryOperator substitution(Int2IntMap functionByVariable) {
    BDDPairing pairing = factory.makePair();
    for (Int2IntMap.Entry entry : functionByVariable.int2IntEntrySet()) {
      pairing.set(entry.getIntKey(), held[entry.getIntValue()]);
    }
    return f -> f <= TRUE ? f : hold(held[f].veccompose(pairing));
  }

  /** The first variable that the function reads; for a constant, one after every variable. */
  public int top(int f) {
    return f <= TRUE ? Integer.MAX_VALUE : held[f].var();
  }

  public int high(int f) {
    return hold(held[f].high());
  }

  public int low(int f) {
    return hold(held[f].low());
  }

  public boolean holds(int f, IntPredicate valuation) {
    int node = f;
    while (node > TRUE) {
      node = valuation.test(top(node)) ? high(node) : low(node);
    }
    return node == TRUE;
  }

  /** The variables that the function reads. */
  public BitSet support(int f) {
    BitSet support = new BitSet();
    IntOpenHashSet seen = new IntOpenHashSet();
    IntArrayList todo = IntArrayList.of(f);
    while (!todo.isEmpty()) {
      int node = todo.popInt();
      if (node > TRUE && seen.add(node)) {
        support.set(top(node));
        todo.add(high(node));
        todo.add(low(node));
      }
    }
    return support;
  }
}
