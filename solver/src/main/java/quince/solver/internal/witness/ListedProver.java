package quince.solver.internal.witness;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.base.internal.Source;
import quince.base.internal.TupleNumbering;
import quince.model.internal.Evidence;
import quince.model.internal.Game;
import quince.model.internal.Lasso;
import quince.model.internal.Witness;
import quince.model.internal.json.WitnessReader;
import quince.solver.internal.variants.Problem;

/** {@link Witnesses} on the game of a {@link Problem}, told in the states of the user's game. */
public record ListedProver(Problem problem, Witnesses witnesses, Budget budget) implements Prover {
  @Override
  public boolean affirms() {
    return witnesses.affirms();
  }

  @Override
  public Proof prove() {
    Evidence evidence = witnesses.find();
    return new Proof(problem.keepsStates() ? evidence : projected(evidence), problem.shown());
  }

  private Evidence projected(Evidence evidence) {
    int[] origins = problem.origins();
    if (evidence instanceof Evidence.Traces traces) {
      return new Evidence.Traces(
          traces.plays().stream()
              .map(play -> Lasso.follow(0, play::after, position -> origins[play.get(position)]))
              .toList());
    }
    Evidence.Choices choices = (Evidence.Choices) evidence;
    Witness fine = choices.witness();
    Witness coarse =
        new Witness(
            Arrays.stream(fine.states()).map(state -> origins[state]).toArray(),
            fine.choices(),
            fine.graph(),
            fine.initial(),
            fine.names());
    return choices.with(Shapes.minimised(coarse, budget));
  }

  @Override
  public Optional<String> flaw(Source file) {
    Evidence evidence = WitnessReader.read(file, problem.shown());
    return witnesses.flaw(problem.keepsStates() ? evidence : lifted(evidence));
  }

  private int refining(int state, IntStream candidates) {
    return candidates
        .filter(candidate -> problem.origins()[candidate] == state)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Pairs each node or position with the state of the refined game that the same history reaches.
   */
  private Evidence lifted(Evidence evidence) {
    Game game = problem.setting().game();
    TupleNumbering pairs = new TupleNumbering();
    if (evidence instanceof Evidence.Traces traces) {
      return new Evidence.Traces(
          traces.plays().stream()
              .map(
                  play ->
                      Lasso.follow(
                          pairs.number(0, refining(play.get(0), game.initial().stream())),
                          pair -> {
                            int next = play.after(pairs.get(pair, 0));
                            return pairs.number(
                                next,
                                refining(
                                    play.get(next),
                                    Arrays.stream(game.graph().successors(pairs.get(pair, 1)))));
                          },
                          pair -> pairs.get(pair, 1)))
              .toList());
    }
    Witness coarse = ((Evidence.Choices) evidence).witness();
    coarse.initial().stream()
        .forEach(
            root -> pairs.number(root, refining(coarse.states()[root], game.initial().stream())));
    BitSet roots = Bits.all(pairs.size());
    Graph.Builder graph = new Graph.Builder();
    for (int pair = 0; pair < pairs.size(); pair++) {
      for (int index = 0; index < game.graph().degree(pairs.get(pair, 1)); index++) {
        graph.addEdge(
            pairs.number(
                coarse.graph().successor(pairs.get(pair, 0), index),
                game.graph().successor(pairs.get(pair, 1), index)));
      }
      graph.endVertex();
      budget.tick();
    }
    return ((Evidence.Choices) evidence)
        .with(
            new Witness(
                IntStream.range(0, pairs.size()).map(pair -> pairs.get(pair, 1)).toArray(),
                IntStream.range(0, pairs.size())
                    .mapToObj(pair -> coarse.choices().get(pairs.get(pair, 0)))
                    .toList(),
                graph.build(),
                roots,
                pair -> coarse.names().apply(pairs.get(pair, 0))));
  }
}
