package quince.cli.internal.simulate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import quince.base.internal.Names;
import quince.check.internal.evidence.EvidenceTables;
import quince.solver.internal.report.GuidedGame;

/** A play that a person extends step by step, against the choices of a witness. */
final class InteractivePlay {
  private final GuidedGame guide;
  private final IntArrayList history = new IntArrayList();

  InteractivePlay(GuidedGame guide) {
    this.guide = guide;
    if (guide.witness().initial().cardinality() == 1) {
      history.add(guide.witness().initial().nextSetBit(0));
    }
  }

  private List<GuidedGame.Step> steps() {
    return history.isEmpty()
        ? guide.witness().initial().stream()
            .mapToObj(node -> new GuidedGame.Step(node, List.of(), true))
            .toList()
        : guide.steps(history.topInt()).stream().filter(GuidedGame.Step::allowed).toList();
  }

  String view() {
    List<String> lines = new ArrayList<>(List.of("start in"));
    if (!history.isEmpty()) {
      int node = history.topInt();
      String labels =
          guide.game().propositions().stream()
              .filter(name -> guide.game().label(name).get(guide.state(node)))
              .collect(Collectors.joining(", "));
      lines.set(
          0,
          "step "
              + (history.size() - 1)
              + ": "
              + guide.stateName(node)
              + (labels.isEmpty() ? "" : " {" + labels + "}"));
      if (!guide.witness().choices().get(node).isEmpty()) {
        lines.add(
            "the witness chooses " + EvidenceTables.choices(guide.witness().choices().get(node)));
      }
    }
    int heading = lines.size();
    steps()
        .forEach(
            step ->
                lines.add(
                    (lines.size() - heading + 1)
                        + ") "
                        + guide.stateName(step.node())
                        + step.played().stream()
                            .map(action -> "  " + action)
                            .collect(Collectors.joining())));
    return lines.stream().map(Names::oneLine).collect(Collectors.joining("\n"));
  }

  /** Whether the line was a command that can be carried out. */
  boolean obey(String line) {
    if (line.matches("b|back") && !history.isEmpty()) {
      history.popInt();
      return true;
    }
    List<GuidedGame.Step> steps = steps();
    int number = line.matches("[0-9]{1,9}") ? Integer.parseInt(line) : 0;
    return number >= 1 && number <= steps.size() && history.add(steps.get(number - 1).node());
  }
}
