package quince.games.internal.parity;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quince.base.internal.Budget;
import quince.base.internal.Graph;
import quince.games.internal.parity.ParityGame.Solution;

class ZielonkaTest {
  private static ParityGame randomGame(int seed) {
    var random = new SplittableRandom(seed);
    int size = 2 + random.nextInt(200);
    var graph = new Graph.Builder();
    var eveOwns = new boolean[size];
    for (int vertex = 0; vertex < size; vertex++) {
      for (int i = random.nextInt(3); i >= 0; i--) {
        graph.addEdge(
            seed % 2 == 0
                ? random.nextInt(size)
                : Math.floorMod(vertex + random.nextInt(-4, 5), size));
      }
      graph.endVertex();
      eveOwns[vertex] = random.nextBoolean();
    }
    return new ParityGame(
        graph.build(), random.ints(size, 0, 2 + random.nextInt(size)).toArray(), eveOwns);
  }

  @Test
  void strategiesWinTheirRegions() {
    for (int seed = 0; seed < 1000; seed++) {
      var game = randomGame(seed);
      assertThat(Verifier.flaws(game, Zielonka.solve(game, Budget.unlimited()), Budget.unlimited()))
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyAlgorithmFindsTheSameRegionsWithWinningStrategies(Algorithm algorithm) {
    for (int seed = 0; seed < 1500; seed++) {
      var game = randomGame(seed);
      var solution = algorithm.solve(game, Budget.unlimited());
      assertThat(Verifier.flaws(game, solution, Budget.unlimited())).as("seed %d", seed).isEmpty();
      assertThat(solution.eveWins()).isEqualTo(Zielonka.solve(game, Budget.unlimited()).eveWins());
    }
  }

  @Test
  void theVerifierRejectsAnyWrongWinner() {
    for (int seed = 0; seed < 200; seed++) {
      var game = randomGame(seed);
      var solution = Zielonka.solve(game, Budget.unlimited());
      solution.eveWins()[0] ^= true;
      solution.strategy()[0] = game.graph().successor(0, 0);
      assertThat(Verifier.flaws(game, solution, Budget.unlimited()))
          .as("seed %d", seed)
          .isNotEmpty();
    }
  }

  @Test
  void theVerifierFindsALostCycleInsideAWonOne() {
    var graph = Graph.of(2, IntArrayList.of(0, 1, 1), IntArrayList.of(1, 0, 1));
    var game = new ParityGame(graph, new int[] {0, 1}, new boolean[2]);
    var claim = new Solution(new boolean[] {true, true}, new int[] {-1, -1});
    assertThat(Verifier.flaws(game, claim, Budget.unlimited()))
        .containsExactly("the loser can keep to a cycle through 1, of priority 1");
  }

  @Test
  void aPathOfAMillionPrioritiesNeedsNoStack() {
    int size = 1_000_000;
    var graph = new Graph.Builder();
    for (int vertex = 0; vertex < size; vertex++) {
      graph.addEdge(Math.min(vertex + 1, size - 1));
      graph.endVertex();
    }
    var game =
        new ParityGame(graph.build(), IntStream.rangeClosed(1, size).toArray(), new boolean[size]);
    var solution = Zielonka.solve(game, Budget.unlimited());
    assertThat(solution.eveWins()[0]).isTrue();
    assertThat(Verifier.flaws(game, solution, Budget.unlimited())).isEmpty();
  }
}
