package quince.check.internal.product;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Numbering;
import quince.base.internal.Sat;
import quince.check.internal.bounded.Frame;
import quince.check.internal.bounded.Grounding;
import quince.check.internal.bounded.Machine;
import quince.check.internal.bounded.Place;
import quince.check.internal.evidence.Witness;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;

/** A first block with bounded memory: finds good machines for it, and checks given values. */
public record OpenMachines(Core block, ListedEngine engine) {

  private Workspace workspace(BitSet starts) {
    return engine.workspace(List.of(block), starts);
  }

  /** Whether strategies with recall decide the block, since the winner needs no memory. */
  public boolean isPositional(BitSet starts) {
    return engine.solver.isPositional(block, workspace(starts));
  }

  /** Good machines from each of these states, or from the first that has some; else nothing. */
  public Optional<Witness> search(BitSet starts, boolean fromAll) {
    Workspace workspace = workspace(starts);
    Grounding grounding = workspace.grounding(workspace.arena.starts());
    List<Machine> open = grounding.machines(block.block());
    Numbering<Place> places = new Numbering<>();
    for (int start : Bits.toArray(workspace.arena.starts())) {
      if (fromAll || places.size() == 0) {
        Place root = new Place(workspace.arena.origin().applyAsInt(start));
        Optional<List<Machine>> good = grounding.satisfy(block.first(), new Place(start), open);
        good.map(root::with).ifPresent(places::number);
      }
    }
    if (places.size() < (fromAll ? starts.cardinality() : 1)) {
      return Optional.empty();
    }
    IntFunction<Witness.Node> nodes = node -> node(places.get(node), places);
    IntStream roots = IntStream.range(0, places.size());
    return Optional.of(Witness.reachable(roots, nodes, engine.game, engine.budget));
  }

  private Witness.Node node(Place place, Numbering<Place> places) {
    int state = place.state();
    Map<String, String> choices = new LinkedHashMap<>();
    for (Place.Running running : place.machines()) {
      Variable variable = running.machine().variable();
      List<String> values = variable.values(engine.game.moves().get(state));
      int[] entry = running.machine().value(state, running.memory(), values.size());
      choices.put(variable.name(), values.get(Machine.chosen(entry)));
    }
    List<Place.Running> after = place.machines().stream().map(own -> own.after(state)).toList();
    int[] successors = engine.game.graph().successors(state);
    return new Witness.Node(state, choices, i -> places.number(new Place(successors[i], after)));
  }

  /** What is wrong with a witness. */
  public enum Fault {
    NEEDS_MORE_MEMORY,
    FAILS
  }

  public Optional<Fault> fault(Witness witness) {
    int[] states = witness.states();
    Workspace workspace =
        workspace(Bits.of(witness.initial().stream().map(root -> states[root]).toArray()));
    Frame frame = workspace.frame(workspace.arena.starts());
    Grounding grounding = workspace.grounding(workspace.arena.starts());
    Optional<List<Machine>> shared = machines(witness, witness.initial(), frame);
    for (int start : Bits.toArray(workspace.arena.starts())) {
      BitSet root = Bits.where(states.length, node -> states[node] == frame.origin(start));
      root.and(witness.initial());
      Optional<List<Machine>> machines = shared.or(() -> machines(witness, root, frame));
      if (machines.isEmpty()
          || grounding.satisfy(block.first(), new Place(start), machines.get()).isEmpty()) {
        return Optional.of(machines.isEmpty() ? Fault.NEEDS_MORE_MEMORY : Fault.FAILS);
      }
    }
    return Optional.empty();
  }

  /** Machines that make the witness's choices from these nodes on. */
  private Optional<List<Machine>> machines(Witness witness, BitSet roots, Frame frame) {
    int memory = engine.memory();
    Sat sat = new Sat(engine.budget);
    List<Machine> machines =
        block.block().stream()
            .map(variable -> new Machine(variable, memory, frame.view(variable), sat))
            .toList();
    for (Machine machine : machines) {
      int[][] reached = new int[witness.size()][];
      Arrays.setAll(reached, node -> IntStream.generate(sat::newVariable).limit(memory).toArray());
      roots.stream().forEach(root -> sat.add(reached[root][0]));
      for (int node = 0; node < witness.size(); node++) {
        int state = witness.states()[node];
        List<String> values = machine.variable().values(engine.game.moves().get(state));
        int value = values.indexOf(witness.choice(node, machine.variable().name(), values));
        for (int now = 0; now < memory; now++) {
          sat.add(-reached[node][now], machine.value(state, now, values.size())[value]);
          for (int next : witness.graph().successors(node)) {
            for (int later = 0; later < memory; later++) {
              sat.add(-reached[node][now], -machine.next(state, now)[later], reached[next][later]);
            }
          }
        }
      }
    }
    return sat.solve()
        ? Optional.of(machines.stream().map(Machine::fixed).toList())
        : Optional.empty();
  }
}
