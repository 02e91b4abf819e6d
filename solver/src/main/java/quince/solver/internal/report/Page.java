package quince.solver.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.base.internal.Numbering;
import quince.base.internal.json.JsonText;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.Witness;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.solver.internal.planner.FormulaRun;

/** The report: one HTML page that needs no other file and no network. */
public final class Page {
  private static final Budget.Stage BUILDING = new Budget.Stage("building the report", "", "");
  private static final int MOST_PLAYED_NODES = 1000;
  private static final int MOST_STEPS = 100;

  /** A wider drawing scrolls, since it would shrink past reading. */
  private static final int WIDEST_SHRUNK = 1300;

  private static final Pattern WIDTH = Pattern.compile("width=\"(\\d+)\"");

  /** A model to look at and to play: an attribute for the script, and what the reader sees. */
  private record Board(String play, String html) {}

  private final String title;
  private final Consumer<Warning> warnings;
  private final StringBuilder index = new StringBuilder();
  private final StringBuilder sections = new StringBuilder();
  private int count;
  private boolean showsModel;

  /** What does not fit in the budget of its section is left out, with a note. */
  public Page(String title, Consumer<Warning> warnings) {
    this.title = title;
    this.warnings = warnings;
  }

  private static String text(Object value) {
    return Svg.escaped(String.valueOf(value));
  }

  private static String note(String line) {
    return "<p class=\"note\">" + text(line) + "</p>\n";
  }

  /** Adds a verdict, with its evidence or else a note. */
  public void add(FormulaRun run, String verdict, Budget budget) {
    String heading =
        "<span class=\"verdict " + verdict + "\">" + verdict + "</span>" + text(run.name);
    index.append("<a href=\"#f" + ++count + "\">" + heading + "</a>\n");
    Proof proof = run.findings().proof();
    Game game = proof == null ? run.findings().model() : proof.game();
    StringBuilder body = new StringBuilder("<h2>" + heading + "</h2>\n");
    for (Term read : run.readings()) {
      body.append("<p class=\"note\">Read as <code>" + text(read) + "</code></p>\n");
    }
    List<String> notes = new ArrayList<>(run.reason().lines().toList());
    if (!run.findings().absence().isEmpty()) {
      notes.addAll(("No witness: " + run.findings().absence() + ".").lines().toList());
    }
    run.warnings().forEach(warning -> notes.add("warning: " + warning));
    Accounts.notes(run)
        .forEach((kind, lines) -> lines.forEach(line -> notes.add(kind + ": " + line)));
    notes.forEach(line -> body.append(note(line)));

    section(
        " id=\"f" + count + "\"",
        body + stages(run, verdict),
        game == null ? null : unused -> game,
        proof == null ? null : proof.evidence(),
        run.holds().orElse(true) ? "witness" : "counterexample",
        budget);
  }

  /** Adds the model, unless some verdict came with it. */
  public void addModel(Function<Budget, Game> model, Budget budget) {
    if (!showsModel) {
      section("", "<h2>The model</h2>\n", model, null, "", budget);
    }
  }

  private void section(
      String attributes,
      String body,
      @Nullable Function<Budget, Game> model,
      @Nullable Evidence evidence,
      String kind,
      Budget budget) {
    Board board = new Board("", "");
    if (model != null) {

      showsModel = true;
      try {
        Game game = model.apply(budget);
        board = budget.run(BUILDING, () -> board(game, evidence, kind, budget));
      } catch (LimitException | InputException failure) {
        board = new Board("", noDrawing(failure));
      }
    }
    sections.append(
        "<section" + attributes + board.play() + ">\n" + body + board.html() + "</section>\n");
  }

  private String noDrawing(RuntimeException failure) {
    warnings.accept(
        new Warning(Warning.Kind.USAGE, "the report has no drawing: " + failure.getMessage()));
    return note("No drawing: " + failure.getMessage() + ".");
  }

  private static String stages(FormulaRun run, String verdict) {
    StringBuilder list =
        new StringBuilder("<h3>From formula to verdict</h3>\n<ol class=\"stages\">");
    BiConsumer<Object, String> stage =
        (figure, caption) ->
            list.append("<li><b>" + text(figure) + "</b>" + text(caption) + "</li>");
    run.formula()
        .ifPresent(
            formula ->
                stage.accept(
                    formula.fragment(), "alternation depth " + formula.alternationDepth()));
    run.sizes()
        .forEach(
            (name, size) ->
                stage.accept(String.format(Locale.ROOT, "%,d", size), name.replace('_', ' ')));
    stage.accept(
        verdict, String.format(Locale.ROOT, "%s engine, %.2f s", run.log.engine(), run.seconds()));
    return list + "</ol>\n";
  }

  private String drawn(Drawing drawing, Budget budget) {
    String svg;
    try {
      svg = Svg.of(drawing, budget);
    } catch (LimitException limit) {
      return noDrawing(limit);
    }
    Matcher width = WIDTH.matcher(svg);
    return "<div class=\"picture\"><div"
        + (width.find() && Long.parseLong(width.group(1)) > WIDEST_SHRUNK ? " class=\"wide\"" : "")
        + ">"
        + svg
        + "</div></div>\n";
  }

  /** The layouts come last, so that the model can be played even if they run out. */
  private Board board(Game game, @Nullable Evidence evidence, String kind, Budget budget) {
    GuidedGame guide = new GuidedGame(game, evidence, budget);
    Picture picture = Picture.of(game, evidence, Picture.USUAL_STATES, budget);
    String play = " data-play=\"" + text(JsonText.of(play(guide, picture))) + "\"";
    String memory = evidence instanceof Evidence.Choices ? memory(guide, budget) : "";
    String caption = evidence == null ? "Model" : "Model, with the " + kind + "’s steps in green";
    String html =
        "<div class=\"board\"><div><div class=\"model\"><h3>"
            + caption
            + "</h3>\n"
            + drawn(picture.drawing(), budget)
            + (picture.states().size() < game.size()
                ? note("Only the " + picture.states().size() + " nearest states are drawn.")
                : "")
            + "</div>\n"
            + memory
            + "</div>\n<div><h3>Play it</h3><div class=\"now\" aria-live=\"polite\"></div><div class=\"steps\"></div>"
            + "<button class=\"back\">Back</button> <button class=\"restart\">Restart</button><ol class=\"history\" start=\"0\"></ol></div></div>\n";
    return new Board(play, html);
  }

  private String memory(GuidedGame guide, Budget budget) {
    Numbering<Integer> nodes = guide.nearest(Picture.USUAL_STATES, false);
    Numbering<Integer> played = guide.nearest(MOST_PLAYED_NODES, true);
    Witness witness = guide.witness();
    boolean remembers = Arrays.stream(witness.states()).distinct().count() < witness.size();
    StringBuilder html =
        new StringBuilder(
            "<div class=\"memory\"><h3>Memory</h3><p class=\"note\">"
                + (remembers
                    ? "The choices depend on the past: a node is a state, and what is remembered on reaching it."
                    : "The choices depend on the state alone.")
                + "</p>\n");
    html.append("<table><tr><th>Node<th>State<th>Chooses<th>Goes on to</tr>\n");
    for (int node : nodes.values()) {
      Stream<String> next =
          guide.steps(node).stream()
              .filter(GuidedGame.Step::allowed)
              .limit(MOST_STEPS)
              .map(step -> witness.names().apply(step.node()));
      html.append("<tr data-node=\"" + played.find(node) + "\">");
      EvidenceTables.row(witness, node, guide.game())
          .forEach(cell -> html.append("<td>" + text(cell)));
      html.append("<td>" + text(next.collect(Collectors.joining(" "))) + "</tr>\n");
    }
    html.append("</table>\n");
    if (nodes.size() < witness.size()) {
      html.append(note("These are " + nodes.size() + " of its " + witness.size() + " nodes."));
    }
    return html
        + (remembers
            ? "<details class=\"machine\"><summary>As a machine</summary>"
                + drawn(Picture.memory(guide, nodes), budget).replace(" data-node=", " data-place=")
                + "</details>"
            : "")
        + "</div>\n";
  }

  /** What the page's script needs. A step to a node that is left out has a number past the last. */
  private static Map<String, Object> play(GuidedGame guide, Picture picture) {
    Numbering<Integer> nodes = guide.nearest(MOST_PLAYED_NODES, true);
    Function<GuidedGame.Step, Map<String, Object>> step =
        way ->
            fields(
                "node",
                nodes.find(way.node()) < 0 ? nodes.size() : nodes.find(way.node()),
                "allowed",
                way.allowed(),
                "text",
                (way.allowed() ? "" : "deviate: ")
                    + (way.played().isEmpty() ? "" : String.join(" ", way.played()) + "\n")
                    + "→ "
                    + guide.stateName(way.node()));
    List<Map<String, Object>> described = new ArrayList<>();
    for (int node : nodes.values()) {
      Map<String, String> choices = guide.witness().choices().get(node);
      List<String> labels = guide.labels(guide.state(node));
      Map<String, Object> fields =
          fields(
              "state",
              guide.stateName(node),
              "drawn",
              picture.states().find(guide.state(node)),
              "text",
              guide.stateName(node)
                  + (labels.isEmpty() ? "" : " {" + String.join(", ", labels) + "}")
                  + (choices.isEmpty() ? "" : "\nchooses " + EvidenceTables.choices(choices)));
      fields.put("steps", guide.steps(node).stream().limit(MOST_STEPS).map(step).toList());
      described.add(fields);
    }
    return new TreeMap<>(
        Map.of(
            "nodes",
            described,
            "starts",
            guide.witness().initial().stream()
                .limit(MOST_STEPS)
                .mapToObj(root -> step.apply(new GuidedGame.Step(root, List.of(), true)))
                .toList()));
  }

  private static Map<String, Object> fields(
      String first, Object one, String second, Object two, String third, Object three) {
    return new TreeMap<>(Map.of(first, one, second, two, third, three));
  }

  private static String resource(String name) {
    try (InputStream stream = requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  public String html() {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
        + text(title)
        + " · Quince</title>\n<style>\n"
        + resource("report.css")
        + "</style></head>\n<body><header><p><b>Quince report</b></p><h1>"
        + text(title)
        + "</h1></header>\n<main>"
        + (count > 1 ? "<section><nav>\n" + index + "</nav></section>\n" : "")
        + sections
        + "</main>\n<script>\n"
        + resource("report.js")
        + "</script></body></html>";
  }
}
