package quince.cli.internal.mcmas;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.model.internal.ispl.Program;
import quince.model.internal.ispl.StateGraph;
import quince.model.internal.symbolic.SymbolicGame.Census;

/** Shows a program's states, its faults and its transitions in MCMAS's lines and files. */
final class McmasStates {
  private static final String RULE = "-".repeat(40);

  /** What {@code -k} and {@code -a} look for. */
  enum Fault {
    DEADLOCK(
        Census.DEADLOCKED,
        "deadlock",
        "Attention: there are deadlock states in the model!\nThe following state does not have any successors.",
        "There is no deadlock state in the model!"),
    OVERFLOW(
        Census.OVERFLOWING,
        "overflow",
        "Attention: there are arithmetic overflows in the model!\nThe following state can overflow.",
        "There is no arithmetic overflow in the model!");

    final Census states;
    final String file;
    final String present;
    final String absent;

    Fault(Census states, String file, String present, String absent) {
      this.states = states;
      this.file = file;
      this.present = present;
      this.absent = absent;
    }
  }

  private final Program program;
  private final List<String> agents;

  McmasStates(Program program) {
    this.program = program;
    agents =
        Stream.concat(Stream.of(Program.ENVIRONMENT), program.agentNames().stream())
            .distinct()
            .toList();
  }

  String lines(int[] state) {
    return values(state, "", " = ") + RULE;
  }

  String trace(StateGraph trace) {
    StringBuilder text = new StringBuilder("Below is a witness execution leading to the state: ");
    for (int step = 0; step < trace.states().size(); step++) {
      text.append("\n------------- State: " + (step + 1) + " -----------------\n")
          .append(lines(trace.states().get(step)));
    }
    return text.toString();
  }

  /** The text of an {@code .info} file. */
  String info(StateGraph graph) {
    return IntStream.range(0, graph.states().size())
        .mapToObj(
            state -> "-- State " + state + " --\n" + values(graph.states().get(state), "  ", "="))
        .collect(Collectors.joining("\n"));
  }

  /** No ISPL name has a character that DOT would need escaped. */
  static String dot(String title, StateGraph graph) {
    StringBuilder text = new StringBuilder("digraph " + title + " {\n");
    for (int state = 0; state < graph.states().size(); state++) {
      text.append(" " + state + " [label=\"" + state + "\",shape=ellipse]\n");
    }
    for (StateGraph.Edge edge : graph.edges()) {
      text.append(
          "    "
              + edge.from()
              + " -> "
              + edge.to()
              + "[label=\"<"
              + String.join(";", edge.actions())
              + ">\"]\n");
    }
    return text + "}";
  }

  private String values(int[] state, String indent, String sign) {
    StringBuilder text = new StringBuilder();
    int slot = 0;
    for (String agent : agents) {
      text.append(indent + "Agent " + agent + "\n");
      for (; slot < state.length && program.variables().get(slot).agent().equals(agent); slot++) {
        Program.Variable variable = program.variables().get(slot);
        text.append(
            indent + "  " + variable.name() + sign + variable.domain().show(state[slot]) + "\n");
      }
    }
    return text.toString();
  }
}
