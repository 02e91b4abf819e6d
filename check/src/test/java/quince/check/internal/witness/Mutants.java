package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.fixtures.Samples;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Source;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Witness;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.model.internal.Game;

/**
 * Random changes to evidence that keep it a play of the game, or a labelling of its histories.
 *
 * @param names those of the first block; none for traces
 */
record Mutants(Game game, List<String> names, Samples samples) {
  /** Enough for any play of the sample games to close. */
  private static final int MOST_STEPS = 4;

  /** All of at most this size that begin with these steps. */
  Stream<Lasso> lassos(IntList steps, int most) {
    if (steps.size() > most) {
      return Stream.empty();
    }
    var next = IntList.of(game.graph().successors(steps.getInt(steps.size() - 1)));
    return Stream.concat(
        IntStream.range(0, steps.size())
            .filter(loop -> next.contains(steps.getInt(loop)))
            .mapToObj(loop -> new Lasso(steps.subList(0, loop), steps.subList(loop, steps.size()))),
        next.intStream()
            .boxed()
            .flatMap(
                state ->
                    lassos(
                        IntArrayList.toList(
                            IntStream.concat(steps.intStream(), IntStream.of(state))),
                        most)));
  }

  /** Some play that shares so many steps with these. */
  private Lasso play(IntStream steps, int shared) {
    var plays = lassos(IntArrayList.toList(steps.limit(shared)), shared + MOST_STEPS).toList();
    return plays.get(samples.below(plays.size()));
  }

  private Map<String, String> anyChoices() {
    Map<String, String> choices = new HashMap<>();
    names.forEach(name -> choices.put(name, Definitions.values(name).get(samples.below(2))));
    return choices;
  }

  Evidence arbitrary() {
    if (names.isEmpty()) {
      return new Evidence.Traces(
          game.initial().stream().mapToObj(start -> play(IntStream.of(start), 1)).toList());
    }
    return new Evidence.Choices(
        Witness.memoryless(game, Stream.generate(this::anyChoices).limit(game.size()).toList()),
        Set.of());
  }

  /** The file, with any choices where it has no nodes. */
  Evidence completed(String file) {
    Evidence evidence =
        WitnessReader.readPartial(new WitnessFile(new Source("w.json", file)), game);
    Witness partial = evidence.graph();
    return evidence instanceof Evidence.Traces
        ? evidence
        : rebuilt(
            partial.initial(),
            node -> node < 0 ? ~node : partial.states()[node],
            node -> node < 0 ? anyChoices() : partial.choices().get(node),
            (node, state) -> node < 0 ? ~state : next(partial, node, state));
  }

  private static int next(Witness witness, int node, int state) {
    return Arrays.stream(witness.graph().successors(node))
        .filter(next -> witness.states()[next] == state)
        .findFirst()
        .orElse(~state);
  }

  Evidence of(Evidence evidence) {
    if (evidence instanceof Evidence.Traces traces) {
      List<Lasso> plays = new ArrayList<>(traces.plays());
      Lasso old = plays.remove(samples.below(plays.size()));
      if (plays.isEmpty() || samples.below(5) > 0) {
        plays.add(play(old.steps(), 1 + samples.below(old.size())));
      }
      return new Evidence.Traces(plays);
    }
    // Some nodes' edges go to a copy of one node, in which one choice is flipped.
    Witness old = evidence.graph();
    int changed = samples.below(old.size());
    String name = names.get(samples.below(names.size()));
    Map<String, String> flipped = new HashMap<>(old.choices().get(changed));
    flipped.put(
        name,
        Definitions.values(name).get(1 - Definitions.values(name).indexOf(flipped.get(name))));
    int copy = old.size();
    boolean everywhere = samples.below(2) == 0;
    IntUnaryOperator original = node -> node == copy ? changed : node;
    IntUnaryOperator diverted =
        node -> node == changed && (everywhere || samples.below(2) == 0) ? copy : node;
    return rebuilt(
        Bits.of(
            old.initial().stream()
                .limit(samples.below(6) == 0 ? 1 : old.size())
                .map(diverted)
                .toArray()),
        node -> old.states()[original.applyAsInt(node)],
        node -> node == copy ? flipped : old.choices().get(node),
        (node, state) -> diverted.applyAsInt(next(old, original.applyAsInt(node), state)));
  }

  private Evidence rebuilt(
      BitSet roots,
      IntUnaryOperator states,
      IntFunction<Map<String, String>> choices,
      IntBinaryOperator next) {
    IntFunction<Witness.Node> nodes =
        node -> {
          int state = states.applyAsInt(node);
          return new Witness.Node(
              state,
              choices.apply(node),
              index -> next.applyAsInt(node, game.graph().successor(state, index)));
        };
    return new Evidence.Choices(
        Witness.reachable(roots.stream(), nodes, game, Budget.unlimited()), Set.of());
  }

  Evidence withGap(Witness whole) {
    int gap = samples.below(whole.graph().edgeCount());
    var graph = new Graph.Builder();
    for (int node = 0; node < whole.size(); node++) {
      IntStream.range(whole.graph().firstEdge(node), whole.graph().endEdge(node))
          .filter(edge -> edge != gap)
          .forEach(edge -> graph.addEdge(whole.graph().target(edge)));
      graph.endVertex();
    }
    return new Evidence.Choices(
        new Witness(whole.states(), whole.choices(), graph.build(), whole.initial(), whole.names()),
        Set.of(),
        Map.of(),
        true);
  }
}
