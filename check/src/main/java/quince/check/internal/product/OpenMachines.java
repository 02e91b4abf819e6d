package quince.check.internal.product;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Sat;
import quince.check.Engine;
import quince.check.internal.bounded.Frame;
import quince.check.internal.bounded.Grounding;
import quince.check.internal.bounded.Machine;
import quince.check.internal.bounded.Place;
import quince.check.internal.evidence.Witness;
import quince.model.internal.Game;
import quince.translate.internal.core.Core;

/** A first block with bounded memory: finds good machines for it, and checks given values. */
public final class OpenMachines {
  private final Core block;
  private final Game game;
  private final int memory;
  private final ListedEngine engine;
  private final Budget budget;

  public OpenMachines(Core block, Game game, int memory, ListedEngine engine, Budget budget) {
    this.block = block;
    this.game = game;
    this.memory = memory;
    this.engine = engine;
    this.budget = budget;
  }

  private Workspace workspace(BitSet starts) {
    return engine.workspace(List.of(block), starts);
  }

  /** Whether strategies with recall decide the block, since the winner needs no memory. */
  public boolean isPositional(BitSet starts) {
    return new SentenceSolver(Engine.PRODUCT, memory).isPositional(block, workspace(starts));
  }

  /** Good machines from each of these states, or from the first that has some; else nothing. */
  public Optional<Witness> search(BitSet starts, boolean fromAll) {
    Workspace workspace = workspace(starts);
    Grounding grounding = workspace.grounding(workspace.arena.starts(), memory);
    List<Machine> open = grounding.machines(block.block());
    Numbering<Place> places = new Numbering<>();
    workspace.arena.starts().stream()
        .boxed()
        .flatMap(
            start ->
                grounding
                    .satisfy(block.first(), new Place(start), open)
                    .map(new Place(workspace.arena.origin().applyAsInt(start))::with)
                    .stream())
        .limit(fromAll ? Long.MAX_VALUE : 1)
        .forEach(places::number);
    if (places.size() < (fromAll ? starts.cardinality() : 1)) {
      return Optional.empty();
    }
    Witness.Nodes nodes =
        new Witness.Nodes() {
          @Override
          public int state(int node) {
            return places.get(node).state();
          }

          @Override
          public Map<String, String> choices(int node) {
            Map<String, String> choices = new LinkedHashMap<>();
            for (Place.Running running : places.get(node).machines()) {
              List<String> values =
                  running.machine().variable().values(game.moves().get(state(node)));
              choices.put(
                  running.machine().variable().name(),
                  values.get(
                      Machine.chosen(
                          running.machine().value(state(node), running.memory(), values.size()))));
            }
            return choices;
          }

          @Override
          public int next(int node, int index) {
            return places.number(
                new Place(
                    game.graph().successor(state(node), index),
                    places.get(node).machines().stream()
                        .map(
                            running ->
                                new Place.Running(
                                    running.machine(),
                                    Machine.chosen(
                                        running.machine().next(state(node), running.memory()))))
                        .toList()));
          }
        };
    return Optional.of(
        Witness.reachable(
            IntArrayList.toList(IntStream.range(0, places.size())), nodes, game, budget));
  }

  /** What is wrong with a witness. */
  public enum Fault {
    NEEDS_MORE_MEMORY,
    FAILS
  }

  public Optional<Fault> fault(Witness witness) {
    Workspace workspace =
        workspace(
            Bits.of(witness.initial().stream().map(root -> witness.states()[root]).toArray()));
    Frame frame = workspace.frame(workspace.arena.starts());
    Grounding grounding = workspace.grounding(workspace.arena.starts(), memory);
    Optional<List<Machine>> shared = machines(witness, witness.initial(), frame);
    for (int start : Bits.toArray(workspace.arena.starts())) {
      BitSet root =
          Bits.where(
              witness.size(),
              node -> witness.initial().get(node) && witness.states()[node] == frame.origin(start));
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
    Sat sat = new Sat(budget);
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
        List<String> values = machine.variable().values(game.moves().get(state));
        int value =
            values.indexOf(
                witness.choices().get(node).getOrDefault(machine.variable().name(), values.get(0)));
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
