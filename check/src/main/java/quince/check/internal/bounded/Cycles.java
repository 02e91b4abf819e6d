package quince.check.internal.bounded;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Numbering;
import quince.base.internal.Priorities;
import quince.base.internal.Sat;
import quince.base.internal.StrongComponents;

/**
 * Clauses that keep the true steps from forming a cycle of odd priority. They hold for a positional
 * winning strategy, which Eve has if she wins at all.
 */
final class Cycles {
  private final Sat sat;
  private final Budget budget;
  private final Map<Gate, List<Gate>> oddStepsByOwner = new HashMap<>();

  Cycles(Sat sat, Budget budget) {
    this.sat = sat;
    this.budget = budget;
  }

  /** Some steps as a graph on their positions. */
  private final class Steps {
    final Numbering<Gate> positions = new Numbering<>();
    final List<Gate> byEdge;
    final Graph graph;
    final StrongComponents components;

    Steps(List<Gate> steps) {
      IntArrayList sources = new IntArrayList();
      IntArrayList targets = new IntArrayList();
      steps.forEach(step -> positions.number(requireNonNull(step.owner)));
      byEdge = steps.stream().sorted(Comparator.comparingInt(this::source)).toList();
      for (Gate step : byEdge) {
        sources.add(source(step));
        targets.add(positions.number(step.operands.get(0)));
      }
      graph = Graph.of(positions.size(), sources, targets);
      components = new StrongComponents(graph, budget);
    }

    private int source(Gate step) {
      return positions.find(requireNonNull(step.owner));
    }

    Set<Gate> positionsOf(int[] component) {
      return Arrays.stream(component)
          .mapToObj(positions::get)
          .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** A shortest cycle through the edge, along edges that pass the test. */
    List<Gate> cycle(int first, IntPredicate kept) {
      int home = source(byEdge.get(first));
      Int2IntMap entries = new Int2IntOpenHashMap(Map.of(graph.target(first), first));
      IntArrayList queue = IntArrayList.of(graph.target(first));
      for (int i = 0; !entries.containsKey(home); i++) {
        int position = queue.getInt(i);
        for (int edge = graph.firstEdge(position); edge < graph.endEdge(position); edge++) {
          if (kept.test(edge) && !entries.containsKey(graph.target(edge))) {
            entries.put(graph.target(edge), edge);
            queue.add(graph.target(edge));
          }
        }
      }
      List<Gate> cycle = new ArrayList<>();
      int at = home;
      do {
        cycle.add(byEdge.get(entries.get(at)));
        at = source(byEdge.get(entries.get(at)));
      } while (at != home);
      return cycle;
    }
  }

  /** Takes note of steps that have just got their literals. */
  void add(List<Gate> steps) {
    Steps odd =
        new Steps(steps.stream().filter(step -> !Priorities.isAccepting(step.priority)).toList());
    for (Gate step : odd.byEdge) {
      oddStepsByOwner
          .computeIfAbsent(requireNonNull(step.owner), unused -> new ArrayList<>())
          .add(step);
    }
    odd.components
        .cyclic(odd.graph.vertices(), edge -> true)
        .forEach(component -> requireExit(odd.positionsOf(component)));
  }

  /** Forbids some bad cycles of these steps, and says whether there was one. */
  boolean forbidBad(List<Gate> taken) {
    Steps steps = new Steps(taken);
    boolean found = false;
    IntStream priorities = taken.stream().mapToInt(step -> step.priority).distinct();
    for (int odd : priorities.filter(priority -> !Priorities.isAccepting(priority)).toArray()) {
      IntPredicate kept = edge -> steps.byEdge.get(edge).priority >= odd;
      for (int[] component : steps.components.cyclic(steps.graph.vertices(), kept)) {
        OptionalInt bad =
            Arrays.stream(steps.components.edgesWithin(component, kept))
                .filter(edge -> steps.byEdge.get(edge).priority == odd)
                .findFirst();
        if (bad.isPresent()) {
          List<Gate> cycle = steps.cycle(bad.getAsInt(), kept);
          sat.add(cycle.stream().mapToInt(step -> -step.literal).toArray());
          if (cycle.stream().noneMatch(step -> Priorities.isAccepting(step.priority))) {
            requireExit(steps.positionsOf(component));
          }
          found = true;
        }
      }
    }
    return found;
  }

  /**
   * If one of the positions is true, then so is one that takes no odd step among them. This is a
   * loop formula (Lin and Zhao, "ASSAT: Computing Answer Sets of a Logic Program by SAT Solvers").
   */
  private void requireExit(Set<Gate> positions) {
    int entered = sat.newVariable();
    IntArrayList exits = IntArrayList.of(-entered);
    for (Gate position : positions) {
      exits.add(sat.newVariable());
      sat.add(-position.literal, entered);
      sat.add(-exits.topInt(), position.literal);
      for (Gate step : oddStepsByOwner.getOrDefault(position, List.of())) {
        if (positions.contains(step.operands.get(0))) {
          sat.add(-exits.topInt(), -step.literal);
        }
      }
    }
    sat.add(exits.toIntArray());
  }
}
