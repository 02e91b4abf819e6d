package quince.check.internal.bounded;

import java.util.List;
import java.util.stream.Stream;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;

/** A state, with the machines of the free variables and the memory that each has reached. */
public record Place(int state, List<Running> machines) {
  /** A machine in one of its memory states. */
  public record Running(Machine machine, int memory) {
    private Running fixed() {
      return new Running(machine.fixed(), memory);
    }

    /** A fixed machine, once it has read the state. */
    public Running after(int state) {
      return new Running(machine, Machine.chosen(machine.next(state, memory)));
    }
  }

  public Place(int state) {
    this(state, List.of());
  }

  /** With further machines, which start here. */
  public Place with(List<Machine> more) {
    Stream<Running> started = more.stream().map(machine -> new Running(machine, 0));
    return new Place(state, Stream.concat(machines.stream(), started).toList());
  }

  /** With just the machines that the formula reads. */
  Place seenBy(Core formula) {
    return new Place(
        state,
        machines.stream().filter(running -> formula.reads(running.machine().variable())).toList());
  }

  Running of(Variable variable) {
    return machines.stream()
        .filter(running -> running.machine().variable().id() == variable.id())
        .findFirst()
        .orElseThrow();
  }

  Place fixed() {
    return new Place(state, machines.stream().map(Running::fixed).toList());
  }
}
