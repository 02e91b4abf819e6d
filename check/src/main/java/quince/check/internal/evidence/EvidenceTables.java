package quince.check.internal.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Names;
import quince.model.internal.Game;

/** Evidence as short tables, for a person. */
public final class EvidenceTables {
  private static final int MOST_ROWS = 40;

  private EvidenceTables() {}

  public static String of(Evidence evidence, Game game) {
    if (evidence instanceof Evidence.Traces traces) {
      return traces.plays().stream()
          .limit(1)
          .map(play -> play(play, state -> List.of(game.stateNames().apply(state))))
          .collect(Collectors.joining());
    }
    Witness witness = ((Evidence.Choices) evidence).witness();
    return aligned(witness.size(), node -> rowWithNext(witness, node, game));
  }

  private static List<String> rowWithNext(Witness witness, int node, Game game) {
    Stream<String> next = Arrays.stream(witness.graph().successors(node)).mapToObj(witness.names());
    String arrows = next.collect(Collectors.joining(" ", "-> ", ""));
    return Stream.concat(row(witness, node, game).stream(), Stream.of(arrows)).toList();
  }

  public static List<String> row(Witness witness, int node, Game game) {
    return List.of(
        witness.names().apply(node),
        game.stateNames().apply(witness.states()[node]),
        choices(witness.choices().get(node)));
  }

  public static String choices(Map<String, String> choices) {
    return choices.entrySet().stream()
        .map(choice -> choice.getKey() + "=" + choice.getValue())
        .collect(Collectors.joining(", "));
  }

  public static String play(Lasso play, IntFunction<List<String>> row) {
    IntFunction<Stream<String>> cells = at -> row.apply(play.get(at)).stream();
    String steps =
        aligned(play.size(), at -> Stream.concat(Stream.of(at + ":"), cells.apply(at)).toList());
    return play.cycle().isEmpty() ? steps : steps + "\n  and again from " + play.prefix().size();
  }

  private static String aligned(int size, IntFunction<List<String>> cells) {
    List<List<String>> rows =
        IntStream.range(0, Math.min(size, MOST_ROWS))
            .mapToObj(row -> cells.apply(row).stream().map(Names::oneLine).toList())
            .toList();
    StringJoiner table = new StringJoiner("\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        int at = column;
        int width = rows.stream().mapToInt(other -> other.get(at).length()).max().orElse(0);
        line.append("  ").append(row.get(at)).append(" ".repeat(width - row.get(at).length()));
      }
      table.add(line.toString().stripTrailing());
    }
    return size > MOST_ROWS ? table + "\n  and " + (size - MOST_ROWS) + " more" : table.toString();
  }
}
