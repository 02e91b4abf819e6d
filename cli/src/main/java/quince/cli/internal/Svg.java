package quince.cli.internal;

import java.util.Locale;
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
import quince.base.internal.Drawing;
import quince.base.internal.Names;

/** Lays a drawing out with ELK, and writes it as SVG. */
final class Svg {
  private static final int MOST_ARROWS = 3000;
  private static final double CHARACTER_WIDTH = 7.3;
  private static final double LINE_HEIGHT = 14;
  private static final double PADDING = 8;

  private Svg() {}

  static String of(Drawing drawing) {
    if (drawing.arrows().size() > MOST_ARROWS) {
      throw InputException.unsupported(
          "SVG is for at most " + MOST_ARROWS + " arrows; draw this one as DOT");
    }
    ElkNode graph = layout(drawing);
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" font-family=\"monospace\" font-size=\"12\" text-anchor=\"middle\">%n",
            graph.getWidth(), graph.getHeight()));
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    svg.append(
        "<marker id=\"head\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" markerHeight=\"8\" orient=\"auto\">");
    svg.append("<path d=\"M0 0L8 4L0 8z\" fill=\"#555\"/></marker>\n");
    graph.getContainedEdges().forEach(edge -> arrow(edge, svg));
    for (int i = 0; i < drawing.nodes().size(); i++) {
      ElkNode box = graph.getChildren().get(i);
      String style =
          switch (drawing.nodes().get(i).look()) {
            case STATE -> "rx=\"12\" fill=\"#fdf3cf\"";
            case INITIAL_STATE -> "rx=\"12\" fill=\"#f6d860\" stroke-width=\"2\"";
            case JUNCTION -> "rx=\"2\" fill=\"#f3f4f6\"";
          };
      svg.append(
          format(
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" stroke=\"#555\" %s/>%n",
              box.getX(), box.getY(), box.getWidth(), box.getHeight(), style));
      text(box, drawing.nodes().get(i).label(), svg);
    }
    return svg.append("</svg>").toString();
  }

  private static ElkNode layout(Drawing drawing) {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    ElkNode graph = ElkGraphUtil.createGraph();
    graph.setProperty(CoreOptions.DIRECTION, Direction.DOWN);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    for (Drawing.Node node : drawing.nodes()) {
      ElkGraphUtil.createNode(graph)
          .setDimensions(width(node.label()) + 2 * PADDING, LINE_HEIGHT + 1.5 * PADDING);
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
    new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
    return graph;
  }

  private static double width(String label) {
    return CHARACTER_WIDTH * label.length();
  }

  private static void arrow(ElkEdge edge, StringBuilder svg) {
    for (ElkEdgeSection section : edge.getSections()) {
      svg.append(format("<path d=\"M%.1f %.1f", section.getStartX(), section.getStartY()));
      section
          .getBendPoints()
          .forEach(bend -> svg.append(format("L%.1f %.1f", bend.getX(), bend.getY())));
      svg.append(
          format(
              "L%.1f %.1f\" fill=\"none\" stroke=\"#555\" marker-end=\"url(#head)\"/>%n",
              section.getEndX(), section.getEndY()));
    }
    for (ElkLabel label : edge.getLabels()) {
      text(label, label.getText(), svg);
    }
  }

  private static void text(ElkShape box, String text, StringBuilder svg) {
    String escaped =
        Names.oneLine(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    svg.append(
        format(
            "<text x=\"%.1f\" y=\"%.1f\">%s</text>%n",
            box.getX() + box.getWidth() / 2, box.getY() + box.getHeight() / 2 + 4, escaped));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
