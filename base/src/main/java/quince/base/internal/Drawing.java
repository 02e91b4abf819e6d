package quince.base.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A graph to look at. Its labels are plain text, whatever they hold. */
public record Drawing(List<Node> nodes, List<Arrow> arrows) implements Serializable {
  /** How a node is drawn. */
  public enum Look {
    STATE,
    INITIAL_STATE,
    /** A small box, for what stands between states. */
    JUNCTION
  }

  /** Arrows name nodes by their place in the list. */
  public record Node(String label, List<String> details, Look look) implements Serializable {
    public Node {
      details = List.copyOf(details);
    }

    /** The label, and the details under it. */
    public List<String> lines() {
      return Stream.concat(Stream.of(label), details.stream()).toList();
    }
  }

  /** An empty label is not drawn. */
  public record Arrow(int from, int to, String label, boolean marked) implements Serializable {}

  public Drawing() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  public int add(String label, Look look) {
    nodes.add(new Node(label, List.of(), look));
    return nodes.size() - 1;
  }

  public void connect(int from, int to, String label) {
    arrows.add(new Arrow(from, to, label, false));
  }

  public String toDot() {
    StringBuilder dot = new StringBuilder("digraph quince {\n");
    for (int i = 0; i < nodes.size(); i++) {
      String style =
          switch (nodes.get(i).look()) {
            case STATE -> "style=rounded";
            case INITIAL_STATE -> "style=\"rounded,bold\"";
            case JUNCTION -> "fontsize=10, width=0.3, height=0.2";
          };
      String label = quoted(nodes.get(i).lines());
      dot.append("  n" + i + " [shape=box, " + style + ", label=" + label + "];\n");
    }
    for (Arrow arrow : arrows) {
      String label = quoted(List.of(arrow.label()));
      String style = arrow.marked() ? ", color=\"#0b7a75\", penwidth=2.5" : "";
      dot.append("  n" + arrow.from() + " -> n" + arrow.to() + " [label=" + label + style + "];\n");
    }
    return dot.append("}").toString();
  }

  /** Graphviz reads entities even in quoted labels. */
  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(line -> Names.escaped(Names.oneLine(line).replace("&", "&amp;")))
        .map(line -> line.substring(1, line.length() - 1))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
