package quince.solver.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.base.internal.Names;

/** Lays a drawing out with ELK, and writes it as SVG. */
public final class Svg {
  private static final Budget.Stage LAYOUT =
      new Budget.Stage("laying out the drawing", "arrows", "");
  private static final int MOST_ARROWS = 3000;

  /** Up to these sizes, which are a report's, each phase of ELK is short enough to wait for. */
  private static final int FEW_NODES = 80;

  private static final int FEW_ARROWS = 360;

  private static final double CHARACTER_WIDTH = 7.3;
  private static final double LINE_HEIGHT = 14;
  private static final double PADDING = 8;

  private Svg() {}

  public static String of(Drawing drawing, Budget budget) {
    if (drawing.arrows().size() > MOST_ARROWS) {
      throw InputException.unsupported(
          "SVG is for at most " + MOST_ARROWS + " arrows; draw this one as DOT");
    }
    return budget.run(
        LAYOUT,
        () -> {
          budget.reached(drawing.arrows().size());
          budget.check();
          return drawing.nodes().size() <= FEW_NODES && drawing.arrows().size() <= FEW_ARROWS
              ? render(drawing, budget::check)
              : SvgProcess.of(drawing, budget);
        });
  }

  static String render(Drawing drawing, Runnable betweenPhases) {
    ElkNode graph = layout(drawing, betweenPhases);
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"monospace\" font-size=\"12\" text-anchor=\"middle\">%n",
            graph.getWidth(), graph.getHeight()));
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    for (boolean marked : new boolean[] {false, true}) {
      svg.append(
          format(
              "<marker id=\"head-%s\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerUnits=\"userSpaceOnUse\" markerWidth=\"9\" markerHeight=\"9\" orient=\"auto\">"
                  + "<path d=\"M0 0L8 4L0 8z\" fill=\"%s\"/></marker>%n",
              marked, colour(marked)));
    }
    for (int i = 0; i < drawing.arrows().size(); i++) {
      arrow(graph.getContainedEdges().get(i), drawing.arrows().get(i).marked(), svg);
    }
    for (int i = 0; i < drawing.nodes().size(); i++) {
      ElkNode box = graph.getChildren().get(i);
      String style =
          switch (drawing.nodes().get(i).look()) {
            case STATE -> "rx=\"12\" fill=\"#fdf3cf\"";
            case INITIAL_STATE -> "rx=\"12\" fill=\"#f6d860\" stroke-width=\"2\"";
            case JUNCTION -> "rx=\"2\" fill=\"#f3f4f6\"";
          };
      svg.append("<g data-node=\"" + i + "\">");
      svg.append(
          format(
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" stroke=\"#555\" %s/>%n",
              box.getX(), box.getY(), box.getWidth(), box.getHeight(), style));
      text(box, drawing.nodes().get(i).lines(), "#222", svg);
      svg.append("</g>\n");
    }
    return svg.append("</svg>").toString();
  }

  private static ElkNode layout(Drawing drawing, Runnable betweenPhases) {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(CoreOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    graph.setProperty(CoreOptions.SPACING_NODE_SELF_LOOP, 2 * PADDING);
    graph.setProperty(CoreOptions.SPACING_EDGE_LABEL, PADDING / 2);
    int[] degrees = new int[drawing.nodes().size()];
    drawing
        .arrows()
        .forEach(arrow -> IntStream.of(arrow.from(), arrow.to()).forEach(end -> degrees[end]++));
    for (Drawing.Node node : drawing.nodes()) {
      double forArrows = 2 * PADDING * degrees[graph.getChildren().size()];
      ElkGraphUtil.createNode(graph)
          .setDimensions(
              node.lines().stream().mapToDouble(Svg::width).reduce(forArrows, Math::max)
                  + 2 * PADDING,
              node.lines().size() * LINE_HEIGHT + 1.5 * PADDING);
    }
    for (Drawing.Arrow arrow : drawing.arrows()) {
      ElkEdge edge =
          ElkGraphUtil.createSimpleEdge(
              graph.getChildren().get(arrow.from()), graph.getChildren().get(arrow.to()));
      if (!arrow.label().isEmpty()) {
        ElkGraphUtil.createLabel(arrow.label(), edge)
            .setDimensions(width(arrow.label()), LINE_HEIGHT);
      }
    }
    new LayeredLayoutProvider()
        .layout(
            graph,
            new NullElkProgressMonitor() {
              @Override
              public boolean isCanceled() {
                betweenPhases.run();
                return false;
              }
            });
    return graph;
  }

  private static double width(String label) {
    return CHARACTER_WIDTH * label.length();
  }

  private static String colour(boolean marked) {
    return marked ? "#0b7a75" : "#777";
  }

  private static void arrow(ElkEdge edge, boolean marked, StringBuilder svg) {
    for (ElkEdgeSection section : edge.getSections()) {
      svg.append(format("<path d=\"M%.1f %.1f", section.getStartX(), section.getStartY()));
      section
          .getBendPoints()
          .forEach(bend -> svg.append(format("L%.1f %.1f", bend.getX(), bend.getY())));
      svg.append(
          format(
              "L%.1f %.1f\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-linejoin=\"round\" marker-end=\"url(#head-%s)\"/>%n",
              section.getEndX(), section.getEndY(), colour(marked), marked ? 2.5 : 1, marked));
    }
    for (ElkLabel label : edge.getLabels()) {
      text(label, List.of(label.getText()), marked ? colour(true) : "#555", svg);
    }
  }

  private static void text(ElkShape box, List<String> lines, String colour, StringBuilder svg) {
    for (int i = 0; i < lines.size(); i++) {
      svg.append(
          format(
              "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\">%s</text>%n",
              box.getX() + box.getWidth() / 2,
              box.getY() + box.getHeight() / 2 + 4 + (i - (lines.size() - 1) / 2.0) * LINE_HEIGHT,
              colour,
              escaped(lines.get(i))));
    }
  }

  /** The text as it can stand in XML or HTML, also in a quoted attribute. */
  static String escaped(String text) {
    return Names.oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
