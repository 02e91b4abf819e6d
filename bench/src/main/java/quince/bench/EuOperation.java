package quince.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import quince.automata.internal.Alphabet;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.EuSize;
import quince.automata.internal.eu.Operations;
import quince.automata.internal.eu.Simulation;
import quince.automata.internal.eu.Trees;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.check.internal.eu.Emptiness;
import quince.check.internal.eu.Laboratory;
import quince.check.internal.eu.Membership;
import quince.check.internal.eu.Simplifier;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.translate.internal.tree.RunFormulas;

/**
 * The operations on EU automata, as benchmarks: what each starts from, and Table 1's bound on it.
 */
public enum EuOperation {
  TRANSLATE,
  UNION,
  INTERSECTION,
  COMPLEMENT,
  NORMAL_FORM,
  SIMULATION,
  PROJECTION,
  SIMPLIFY,
  MEMBERSHIP,
  EMPTINESS,
  INCLUSION,
  TO_FORMULA;

  /** One instance. Each has BDDs of its own, so that nothing is cached from a run before. */
  final class Instance {
    private final Laboratory laboratory;
    private final Term formula;
    final EuAutomaton input;

    Instance(Family family, int n, Budget budget) {
      laboratory = new Laboratory(budget);
      formula = family.formula(n);
      EuAutomaton alternating =
          laboratory.fromFormula(formula, List.of(), Simulation.Effort.PRUNED, Trees.LEAFLESS);
      boolean needsSimulation =
          List.of(PROJECTION, SIMPLIFY, TO_FORMULA).contains(EuOperation.this);
      input =
          needsSimulation
              ? laboratory.simulate(alternating, Simulation.Effort.PRUNED)
              : alternating;
      input.nodeCount();
    }

    int propositions() {
      return laboratory.alphabet().names().size();
    }

    /** Runs the operation to its end. The result is an automaton, or some other answer. */
    Object run() {
      Alphabet alphabet = laboratory.alphabet();
      Object result =
          switch (EuOperation.this) {
            case TRANSLATE ->
                laboratory.fromFormula(formula, List.of(), Simulation.Effort.PLAIN, Trees.LEAFLESS);
            case UNION -> Operations.union(input, input);
            case INTERSECTION -> Operations.intersection(input, input);
            case COMPLEMENT -> Operations.complement(input);
            case NORMAL_FORM -> Operations.normalForm(input);
            case SIMULATION -> laboratory.simulate(input, Simulation.Effort.PRUNED);
            case PROJECTION ->
                Operations.projection(
                    input, new int[] {alphabet.variable(alphabet.names().get(0))});
            case SIMPLIFY -> Simplifier.simplify(input, Trees.ANY);
            case MEMBERSHIP -> Membership.accepts(input, structure(alphabet.names()), alphabet);
            case EMPTINESS -> Emptiness.model(input, Trees.LEAFLESS, alphabet);
            case INCLUSION -> Emptiness.difference(input, input, Trees.LEAFLESS, alphabet);
            case TO_FORMULA -> new RunFormulas(input, alphabet).qctl();
          };
      if (result instanceof EuAutomaton automaton) {
        automaton.nodeCount();
      }
      return result;
    }
  }

  private static Game structure(List<String> propositions) {
    int size = 100;
    SplittableRandom random = new SplittableRandom(1);
    Graph.Builder graph = new Graph.Builder();
    List<Set<String>> labels = new ArrayList<>();
    for (int state = 0; state < size; state++) {
      random.ints(0, size).distinct().limit(8).forEach(graph::addEdge);
      graph.endVertex();
      labels.add(
          propositions.stream().filter(name -> random.nextInt(4) == 0).collect(Collectors.toSet()));
    }
    return Game.kripke(graph.build(), labels);
  }

  /**
   * The binary logarithm of the paper's bound on the result's states, with 1 for the constant that
   * O hides, and Theorem 25's own formula for the simulation. NaN where the paper gives none.
   */
  double logBound(EuSize input, int propositions) {
    double n = input.states();
    double e = Math.max(1, input.existential());
    double tracks = n * input.priorities() + 1;
    return switch (this) {
      case UNION, INTERSECTION -> log(2 * n + 1);
      case PROJECTION -> log(n);
      case COMPLEMENT -> log(n * input.formula() * e) + propositions + e;
      case NORMAL_FORM -> log(n * (1 + input.formula() * Math.pow(2, propositions)));
      case SIMULATION -> 1 + n * n + 2 * tracks * log(tracks);
      case TRANSLATE, SIMPLIFY, MEMBERSHIP, EMPTINESS, INCLUSION, TO_FORMULA -> Double.NaN;
    };
  }

  static double log(double value) {
    return Math.log(value) / Math.log(2);
  }
}
