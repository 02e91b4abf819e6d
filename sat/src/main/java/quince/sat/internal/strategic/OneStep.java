package quince.sat.internal.strategic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Sat;
import quince.base.internal.Tuples;

/**
 * The one-step rule: which demands on the next state can be forced to meet in one successor. A
 * universal strategy is a variable, and an existential one a function of the universal ones before
 * it; demands meet when their agents' terms unify. For coalitions this says that they are disjoint,
 * with at most one dual that holds them all (Goranko and Vester, "Optimal Decision Procedures for
 * Satisfiability in Fragments of Alternating-time Temporal Logics", Lemma 4.9).
 */
final class OneStep {
  private final List<Prefix> demands;
  private final Budget budget;
  private final BitSet[] friends;
  private final Set<BitSet> largest = new LinkedHashSet<>();

  OneStep(List<Prefix> demands, Budget budget) {
    this.demands = demands;
    this.budget = budget;
    friends = new BitSet[demands.size()];
    Arrays.setAll(
        friends,
        first ->
            Bits.where(friends.length, second -> first != second && meet(Bits.of(first, second))));
    addCliques(new BitSet(), Bits.all(friends.length), new BitSet());
  }

  /** Sets of demands that meet; every other such set is within one of them. */
  List<BitSet> meetings() {
    return List.copyOf(largest);
  }

  /** Bron and Kerbosch's search, with a pivot. */
  private void addCliques(BitSet chosen, BitSet open, BitSet passed) {
    budget.tick();
    if (open.isEmpty() && passed.isEmpty()) {
      addMeetings(chosen, new HashSet<>());
    } else if (!open.isEmpty()) {
      for (int next :
          Bits.toArray(Bits.difference(open, friends[Bits.union(open, passed).nextSetBit(0)]))) {
        addCliques(
            Bits.union(chosen, Bits.of(next)),
            Bits.intersection(open, friends[next]),
            Bits.intersection(passed, friends[next]));
        open.clear(next);
        passed.set(next);
      }
    }
  }

  /** With shared strategies or alternation, demands that meet in pairs need not all meet. */
  private void addMeetings(BitSet clique, Set<BitSet> seen) {
    if (clique.cardinality() <= 2 || meet(clique)) {
      largest.add(clique);
    } else if (seen.add(clique)) {
      clique.stream()
          .forEach(member -> addMeetings(Bits.difference(clique, Bits.of(member)), seen));
    }
  }

  /** A strategy of one demand. A universal one may come to stand for another term. */
  private static final class Node {
    final @Nullable List<Node> arguments;
    @Nullable Node value;

    Node(@Nullable List<Node> arguments) {
      this.arguments = arguments;
    }

    Node resolved() {
      return value == null ? this : value.resolved();
    }

    boolean contains(Node variable, Set<Node> seen) {
      Node term = resolved();
      return term == variable
          || (term.arguments != null
              && seen.add(term)
              && term.arguments.stream().anyMatch(argument -> argument.contains(variable, seen)));
    }

    /** Each function occurs with one list of arguments, so two unify only if they are the same. */
    boolean unify(Node other) {
      Node variable = resolved().arguments == null ? resolved() : other.resolved();
      Node term = variable == resolved() ? other.resolved() : resolved();
      if (variable == term
          || variable.arguments != null
          || term.contains(variable, new HashSet<>())) {
        return variable == term;
      }
      variable.value = term;
      return true;
    }
  }

  private boolean meet(BitSet members) {
    budget.tick();
    List<List<Node>> tuples =
        members.stream().mapToObj(member -> terms(demands.get(member))).toList();
    return tuples.stream()
        .allMatch(
            tuple ->
                IntStream.range(0, tuple.size())
                    .allMatch(agent -> tuples.get(0).get(agent).unify(tuple.get(agent))));
  }

  private static List<Node> terms(Prefix prefix) {
    List<Node> strategies = new ArrayList<>();
    for (boolean some : prefix.existential()) {
      Stream<Node> universal = strategies.stream().filter(earlier -> earlier.arguments == null);
      strategies.add(new Node(some ? universal.toList() : null));
    }
    return prefix.strategies().stream().map(strategies::get).toList();
  }

  /**
   * For each joint action, read as a number with a digit for each agent, the meeting that it leads
   * to.
   */
  record Table(int actions, int[] meetings) {
    static int index(int[] joint, int actions) {
      return Arrays.stream(joint).reduce(0, (number, pick) -> number * actions + pick);
    }

    int meeting(int[] joint) {
      return meetings[index(joint, actions)];
    }
  }

  /** A table that serves every demand, with as few actions as the SAT solver readily finds. */
  Table table(int agents) {
    for (int actions = 1; ; actions++) {
      Optional<Table> table = new Tabulation(actions, agents).solve();
      if (table.isPresent()) {
        return table.get();
      }
    }
  }

  private final class Tabulation {
    private static final int CONFLICTS_PER_ACTION = 2000;

    private final int actions;
    private final Sat sat = new Sat(budget);

    /** For each joint action and demand, the literal that says that the successor serves it. */
    private final List<int[]> serves = new ArrayList<>();

    Tabulation(int actions, int agents) {
      this.actions = actions;
      Tuples.forEach(
          IntStream.range(0, agents).map(agent -> actions).toArray(),
          budget,
          joint ->
              serves.add(IntStream.generate(sat::newVariable).limit(demands.size()).toArray()));
      for (int demand = 0; demand < demands.size(); demand++) {
        sat.add(forces(demand, new int[demands.get(demand).existential().size()], 0));
        for (int rival = friends[demand].nextClearBit(demand + 1);
            rival < demands.size();
            rival = friends[demand].nextClearBit(rival + 1)) {
          forbid(Bits.of(demand, rival));
        }
      }
    }

    private void forbid(BitSet together) {
      serves.forEach(
          literals -> sat.add(together.stream().map(demand -> -literals[demand]).toArray()));
    }

    private int forces(int demand, int[] picks, int strategy) {
      Prefix prefix = demands.get(demand);
      if (strategy == picks.length) {
        int[] joint = prefix.strategies().stream().mapToInt(played -> picks[played]).toArray();
        return serves.get(Table.index(joint, actions))[demand];
      }
      int[] options = new int[actions];
      for (picks[strategy] = 0; picks[strategy] < actions; picks[strategy]++) {
        options[picks[strategy]] = forces(demand, picks, strategy + 1);
      }
      return prefix.existential().get(strategy) ? sat.any(options) : sat.all(options);
    }

    Optional<Table> solve() {
      List<BitSet> meetings = meetings();
      while (sat.solveWithin(CONFLICTS_PER_ACTION * actions).orElse(false)) {
        int[] chosen = new int[serves.size()];
        Set<BitSet> unmet = new LinkedHashSet<>();
        for (int joint = 0; joint < chosen.length; joint++) {
          int[] literals = serves.get(joint);
          BitSet served = Bits.where(literals.length, demand -> sat.holds(literals[demand]));
          IntStream all = IntStream.range(0, meetings.size());
          chosen[joint] =
              all.filter(i -> Bits.isSubset(served, meetings.get(i))).findFirst().orElse(-1);
          if (chosen[joint] < 0) {
            unmet.add(served);
          }
        }
        if (unmet.isEmpty()) {
          return Optional.of(new Table(actions, chosen));
        }
        unmet.forEach(this::forbid);
      }
      return Optional.empty();
    }
  }
}
