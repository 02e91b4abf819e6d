package quince.solver.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.base.internal.Numbering;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.EvidenceTables;
import quince.model.internal.Game;
import quince.model.internal.Sight;

/**
 * A drawing of the states nearest to the start, with the steps that some evidence allows marked.
 *
 * @param states the game's state for each node of the drawing
 */
public record Picture(Drawing drawing, Numbering<Integer> states) {
  /** About as many states as a reader can take in. */
  public static final int USUAL_STATES = 40;

  private static final Budget.Stage DRAWING = new Budget.Stage("drawing the model", "states", "");
  private static final int ARROWS_PER_STATE = 8;
  private static final int MOST_LINES = 8;
  private static final int LONGEST_LINE = 36;
  private static final int MOST_WAYS = 2;

  /** Arrows get no labels from a state with more successors. */
  private static final int MOST_LABELLED = 6;

  public static Picture of(Game game, @Nullable Evidence evidence, int most, Budget budget) {
    return budget.run(DRAWING, () -> draw(game, evidence, most, budget));
  }

  private static Picture draw(Game game, @Nullable Evidence evidence, int most, Budget budget) {
    GuidedGame plain = new GuidedGame(game, null, budget);
    Numbering<Integer> states = new Numbering<>();
    Set<List<Integer>> marked = new HashSet<>();
    if (evidence != null) {
      GuidedGame guide = new GuidedGame(game, evidence, budget);
      for (int node : guide.nearest(most, false).values()) {
        states.number(guide.state(node));
        guide.steps(node).stream()
            .filter(GuidedGame.Step::allowed)
            .forEach(step -> marked.add(List.of(guide.state(node), guide.state(step.node()))));
      }
    }
    plain.nearest(most, false).values().stream()
        .filter(state -> states.size() < most)
        .forEach(states::number);
    Drawing drawing = new Drawing();
    addStates(drawing, plain, states, budget);
    for (int state : states.values()) {
      Map<Integer, List<List<String>>> ways = plain.ways(state, Map.of());
      long room = ways.size() > most ? ARROWS_PER_STATE : most;
      List<Integer> shown =
          ways.keySet().stream()
              .filter(next -> states.find(next) >= 0)
              .sorted(Comparator.comparing(next -> !marked.contains(List.of(state, next))))
              .limit(most > USUAL_STATES ? room : ARROWS_PER_STATE)
              .toList();
      for (int next : shown) {
        drawing
            .arrows()
            .add(
                new Drawing.Arrow(
                    states.find(state),
                    states.find(next),
                    ways.size() > MOST_LABELLED ? "" : label(requireNonNull(ways.get(next))),
                    marked.contains(List.of(state, next))));
      }
      if (shown.size() < ways.size()) {
        drawing.connect(
            states.find(state),
            drawing.add(ways.size() - shown.size() + " more", Drawing.Look.JUNCTION),
            "");
      }
    }
    return new Picture(drawing, states);
  }

  private static String label(List<List<String>> ways) {
    return ways.stream()
            .limit(MOST_WAYS)
            .map(played -> cut(String.join(" ", played)))
            .collect(Collectors.joining(" | "))
        + (ways.size() > MOST_WAYS ? " | …" : "");
  }

  private static String cut(String line) {
    return line.codePointCount(0, line.length()) > LONGEST_LINE
        ? line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE - 1)) + "…"
        : line;
  }

  /**
   * A name that lists many variables shows just those that are not the same in all drawn states.
   */
  private static void addStates(
      Drawing drawing, GuidedGame guide, Numbering<Integer> states, Budget budget) {
    Game game = guide.game();
    List<List<String>> names =
        states.values().stream()
            .map(state -> List.of(game.stateNames().apply(state).split(", ", -1)))
            .toList();
    Map<String, int[]> views = new LinkedHashMap<>();
    game.observers()
        .forEach(observer -> views.put(observer, game.view(new Sight(List.of(observer), true))));
    views.values().removeIf(view -> Arrays.equals(view, game.graph().vertices()));
    for (int node = 0; node < states.size(); node++) {
      budget.reached(node);
      int state = states.get(node);
      List<String> parts = names.get(node);
      List<String> telling =
          parts.stream()
              .filter(
                  part ->
                      !part.contains("=")
                          || !names.stream().allMatch(other -> other.contains(part)))
              .toList();
      List<String> lines =
          new ArrayList<>(
              (telling.isEmpty() ? parts : telling).stream().map(Picture::cut).toList());
      if (lines.size() > MOST_LINES) {
        lines.subList(MOST_LINES - 1, lines.size()).clear();
        lines.add("…");
      }
      if (!guide.labels(state).isEmpty()) {
        lines.add(cut("{" + String.join(", ", guide.labels(state)) + "}"));
      }
      if (parts.size() == 1) {
        views.forEach((observer, view) -> lines.add(cut(sight(game, observer, view, state))));
      }
      drawing
          .nodes()
          .add(
              new Drawing.Node(
                  lines.get(0),
                  lines.subList(1, lines.size()),
                  game.initial().get(state) ? Drawing.Look.INITIAL_STATE : Drawing.Look.STATE));
    }
  }

  private static String sight(Game game, String observer, int[] view, int state) {
    long number =
        IntStream.rangeClosed(0, view[state]).filter(other -> view[other] == other).count();
    return observer
        + " sees #"
        + number
        + (game.observations().implausible().getOrDefault(observer, new BitSet()).get(state)
            ? ", implausible"
            : "");
  }

  /** The evidence's own nodes and the steps that it allows. */
  static Drawing memory(GuidedGame guide, Numbering<Integer> nodes) {
    Drawing drawing = new Drawing();
    for (int node : nodes.values()) {
      String choices = EvidenceTables.choices(guide.witness().choices().get(node));
      drawing
          .nodes()
          .add(
              new Drawing.Node(
                  cut(guide.witness().names().apply(node) + ": " + guide.stateName(node)),
                  choices.isEmpty() ? List.of() : List.of(cut(choices)),
                  guide.witness().initial().get(node)
                      ? Drawing.Look.INITIAL_STATE
                      : Drawing.Look.STATE));
      guide.steps(node).stream()
          .filter(step -> step.allowed() && nodes.find(step.node()) >= 0)
          .limit(ARROWS_PER_STATE)
          .forEach(
              step ->
                  drawing
                      .arrows()
                      .add(new Drawing.Arrow(nodes.find(node), nodes.find(step.node()), "", true)));
    }
    return drawing;
  }
}
