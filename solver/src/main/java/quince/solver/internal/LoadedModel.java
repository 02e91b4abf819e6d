package quince.solver.internal;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.check.Engine;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.ispl.Program;
import quince.model.internal.symbolic.SymbolicGame;
import quince.translate.internal.core.Setting;
import quince.translate.internal.rewrite.Preferences;

/**
 * A model file, with the work on it that formulas share: its states, and which of them are fair.
 */
public final class LoadedModel {
  /** A program that takes no more work than this to list is not worth encoding. */
  private static final int SMALL_STEPS = 8_000;

  private record Task(String work, Options options) {}

  private final ModelFile file;
  private final Map<Deadlocks, Exploration> explorations = new HashMap<>();
  private final Map<Deadlocks, Setting<Game>> fairSettings = new HashMap<>();
  private final Map<Deadlocks, Boolean> listable = new HashMap<>();
  private final Map<Deadlocks, Deque<Encoded>> idle = new HashMap<>();
  private final Map<Deadlocks, BigInteger> counts = new ConcurrentHashMap<>();

  /** Work that ran out would only do so again, so it is not tried for every formula. */
  private final Map<Task, String> failures = new ConcurrentHashMap<>();

  /** The kinds of fault already warned of, which each engine would find again. */
  private final Set<Object> warned = ConcurrentHashMap.newKeySet();

  private final Set<String> partitioned = new HashSet<>();
  private @Nullable Boolean unbounded;

  public LoadedModel(ModelFile file) {
    this.file = file;
  }

  public ModelFile file() {
    return file;
  }

  public List<NamedFormula> queries() {
    return file.queries();
  }

  /** Whether the states are listed or encoded already, so that a formula can start at once. */
  public synchronized boolean isReady() {
    return !explorations.isEmpty() || !idle.isEmpty();
  }

  /** How many BDDs the idle encodings hold, to find leaks. */
  public synchronized int heldBdds() {
    return idle.values().stream()
        .flatMap(Deque::stream)
        .mapToInt(encoded -> encoded.game.bdds().mark())
        .sum();
  }

  synchronized boolean hasUnboundedCounter(Budget budget) {
    unbounded =
        unbounded == null
            ? file.counter().filter(counter -> !counter.isBounded(budget)).isPresent()
            : unbounded;
    return unbounded;
  }

  /** Refuses a preference whose classes do not partition the plays. It is checked once. */
  synchronized void checkPreferences(Predicate<Term> holds) {
    for (String agent : file.preferences().keySet()) {
      if (!partitioned.contains(agent)) {
        Preferences.partitionRules(agent, requireNonNull(file.preferences().get(agent)))
            .forEach(
                (fault, rule) -> {
                  if (!holds.test(rule)) {
                    throw InputException.malformed(
                        fault
                            + "; without the preference, --explain shows a play that breaks "
                            + Names.quote(rule.toString()));
                  }
                });
        partitioned.add(agent);
      }
    }
  }

  void forgetFailures() {
    failures.clear();
  }

  private Consumer<Warning> once(Consumer<Warning> warnings) {
    return warning -> {
      if (warned.add(warning.kind() == Warning.Kind.VACUITY ? warning : warning.kind())) {
        warnings.accept(warning);
      }
    };
  }

  private <T> T unlessFailedBefore(Task task, Budget budget, Supplier<T> work) {
    if (failures.containsKey(task)) {
      throw new LimitException(failures.get(task));
    }
    try {
      return budget.run(work);
    } catch (LimitException limit) {
      if (!Thread.currentThread().isInterrupted()) {
        failures.put(task, limit.getMessage());
      }
      throw limit;
    }
  }

  public synchronized Exploration explore(
      Options options, Budget budget, Consumer<Warning> warnings) {
    return explorations.computeIfAbsent(
        options.deadlocks(),
        deadlocks ->
            unlessFailedBefore(
                new Task("list", options),
                budget,
                () -> file.explore(deadlocks, budget, once(warnings))));
  }

  /** MCMAS's Strategy Logic tools range over unfair plays too. */
  private boolean isFair(Dialect dialect) {
    return !file.fairness().isEmpty()
        && dialect != Dialect.MCMAS_RECALL
        && dialect != Dialect.MCMAS_MEMORYLESS;
  }

  synchronized Setting<Game> setting(
      Dialect dialect, Options options, Budget budget, Consumer<Warning> warnings) {
    Setting<Game> plain = Setting.of(explore(options, budget, warnings));
    return isFair(dialect)
        ? fairSettings.computeIfAbsent(
            options.deadlocks(),
            unused -> withFairness(plain, dialect, options, budget, once(warnings)))
        : plain;
  }

  Setting<Game> withFairness(
      Setting<Game> plain,
      Dialect dialect,
      Options options,
      Budget budget,
      Consumer<Warning> warnings) {
    return isFair(dialect)
        ? Fairness.explicit(options.translator(), budget)
            .apply(plain, file.fairness(), budget, warnings)
        : plain;
  }

  /**
   * Whether listing the states is known to be the better way. A quick try finds the small programs.
   */
  private synchronized boolean prefersListing(
      Options options, Budget budget, Consumer<Warning> warnings) {
    return listable.computeIfAbsent(
        options.deadlocks(),
        deadlocks -> {
          try {
            explorations.computeIfAbsent(
                deadlocks,
                unused -> file.explore(deadlocks, budget.trial(SMALL_STEPS), once(warnings)));
            return true;
          } catch (LimitException large) {
            return false;
          }
        });
  }

  private synchronized void adopt(
      Deadlocks deadlocks, Exploration listed, List<Warning> faults, Consumer<Warning> warnings) {
    explorations.putIfAbsent(deadlocks, listed);
    listable.put(deadlocks, true);
    faults.forEach(once(warnings));
  }

  /** Works on the program in BDDs, if it is one and these options have it held so. */
  public <T> Optional<T> onBdds(
      Options options, Budget budget, Consumer<Warning> warnings, Function<SymbolicGame, T> work) {
    return borrow(options, budget, warnings)
        .map(
            encoded ->
                encoded.lend(
                    Dialect.MCMAS_RECALL, budget, warnings, setting -> work.apply(setting.game())));
  }

  /** Works on the model in whichever form these options have it held. */
  <T> T onEither(
      Dialect dialect,
      Options options,
      Budget budget,
      Consumer<Warning> warnings,
      Function<Setting<SymbolicGame>, T> encoded,
      Function<Setting<Game>, T> listed) {
    return borrow(options, budget, warnings)
        .map(loan -> loan.lend(dialect, budget, warnings, encoded))
        .orElseGet(() -> listed.apply(setting(dialect, options, budget, warnings)));
  }

  /** A program in BDDs, on loan to one job. */
  final class Encoded {
    private final SymbolicGame game;
    private final Options options;
    private @Nullable Setting<SymbolicGame> fair;

    private Encoded(SymbolicGame game, Options options) {
      this.game = game;
      this.options = options;
    }

    private Setting<SymbolicGame> setting(
        Dialect dialect, Budget budget, Consumer<Warning> warnings) {
      Setting<SymbolicGame> plain = new Setting<>(game, game.halts(), List.of(), null);
      if (!isFair(dialect)) {
        return plain;
      }
      fair =
          fair == null
              ? game.bdds()
                  .guarded(
                      () ->
                          Fairness.symbolic(options.translator())
                              .apply(plain, file.fairness(), budget, once(warnings)))
              : fair;
      return fair;
    }

    BigInteger reachableStates() {
      return counts.computeIfAbsent(
          options.deadlocks(), unused -> game.count(SymbolicGame.Census.REACHABLE));
    }

    /**
     * Runs the work and ends the loan. A limit can leave the BDDs half changed, so then they are
     * dropped.
     */
    <T> T lend(
        Dialect dialect,
        Budget budget,
        Consumer<Warning> warnings,
        Function<Setting<SymbolicGame>, T> work) {
      Setting<SymbolicGame> setting = setting(dialect, budget, warnings);
      int mark = game.bdds().mark();
      try {
        T result = game.bdds().guarded(() -> work.apply(setting));
        giveBack(mark);
        return result;
      } catch (InputException bad) {
        giveBack(mark);
        throw bad;
      }
    }

    private void giveBack(int mark) {
      game.bdds().release(mark);
      synchronized (LoadedModel.this) {
        idle.computeIfAbsent(options.deadlocks(), unused -> new ArrayDeque<>()).push(this);
      }
    }
  }

  /** The program in BDDs, unless the options or its shape speak for listing its states. */
  Optional<Encoded> borrow(Options options, Budget budget, Consumer<Warning> warnings) {
    boolean free = options.engine() == Engine.AUTO;
    if (!(file instanceof Program program)
        || (free
            ? prefersListing(options, budget, warnings)
            : options.engine() != Engine.SYMBOLIC)) {
      return Optional.empty();
    }
    synchronized (this) {
      Encoded ready = idle.getOrDefault(options.deadlocks(), new ArrayDeque<>()).poll();
      if (ready != null) {
        ready.game.bdds().chargeTo(budget);
        return Optional.of(ready);
      }
    }
    Optional<SymbolicGame> game =
        unlessFailedBefore(
            new Task("encode", options),
            budget,
            () ->
                free
                    ? new Race(program, options.deadlocks())
                        .run(
                            budget,
                            (listed, faults) ->
                                adopt(options.deadlocks(), listed, faults, warnings))
                    : Optional.of(SymbolicGame.of(program, options.deadlocks(), budget)));
    game.ifPresent(encoded -> encoded.warnings().forEach(once(warnings)));
    synchronized (this) {
      idle.putIfAbsent(options.deadlocks(), new ArrayDeque<>());
    }
    return game.map(encoded -> new Encoded(encoded, options));
  }
}
