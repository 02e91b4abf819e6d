package quince.solver;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import quince.check.internal.evidence.Evidence.Choices;
import quince.check.internal.evidence.Evidence.Traces;
import quince.check.internal.evidence.EvidenceTables;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.Witness;
import quince.check.internal.evidence.WitnessWriter;

/** The strategies, labellings or traces behind a verdict. docs/witnesses.md says what they mean. */
public final class Evidence {
  /**
   * Some histories that end in one state, what is chosen after them, and the names of the nodes
   * that follow.
   */
  public record Node(String state, Map<String, String> choices, List<String> next) {}

  /** A play, by the names of its states: the prefix, and then the cycle for ever. */
  public record Trace(List<String> prefix, List<String> cycle) {}

  final Proof proof;

  Evidence(Proof proof) {
    this.proof = proof;
  }

  /** The nodes by their names; none if the evidence is traces. */
  public Map<String, Node> nodes() {
    Map<String, Node> nodes = new LinkedHashMap<>();
    if (proof.evidence() instanceof Choices choices) {
      Witness witness = choices.witness();
      for (int node = 0; node < witness.size(); node++) {
        nodes.put(
            witness.names().apply(node),
            new Node(
                proof.game().stateNames().apply(witness.states()[node]),
                Collections.unmodifiableMap(witness.choices().get(node)),
                Arrays.stream(witness.graph().successors(node))
                    .mapToObj(witness.names())
                    .toList()));
      }
    }
    return Collections.unmodifiableMap(nodes);
  }

  /** The names of the nodes at which plays start. */
  public List<String> initial() {
    return proof.evidence() instanceof Choices choices
        ? choices.witness().initial().stream().mapToObj(choices.witness().names()).toList()
        : List.of();
  }

  /** None if the evidence is nodes. */
  public List<Trace> traces() {
    return proof.evidence() instanceof Traces traces
        ? traces.plays().stream()
            .map(play -> new Trace(names(play.prefix()), names(play.cycle())))
            .toList()
        : List.of();
  }

  private List<String> names(IntList states) {
    return states.intStream().mapToObj(proof.game().stateNames()).toList();
  }

  /** The text of a witness file. */
  public String toJson() {
    return WitnessWriter.write(proof.evidence(), proof.game());
  }

  /** A short table, for a person. */
  @Override
  public String toString() {
    return EvidenceTables.of(proof.evidence(), proof.game());
  }
}
