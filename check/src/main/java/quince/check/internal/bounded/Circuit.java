package quince.check.internal.bounded;

import static java.util.Objects.requireNonNull;
import static quince.games.internal.parity.ParityGameBuilder.ADAM_WON;
import static quince.games.internal.parity.ParityGameBuilder.BUILDING;
import static quince.games.internal.parity.ParityGameBuilder.EVE_WON;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Sat;
import quince.base.internal.Shortcut;
import quince.check.internal.bounded.Gate.Form;
import quince.check.internal.bounded.Gate.Status;
import quince.games.internal.parity.ParityGameBuilder;

/**
 * Finds values of the literals that make a {@link Gate} true. Gates that are true or false for all
 * values are found first, by two parity games. The rest become clauses that leave out the parity
 * condition and the deferred claims; each model that breaks one of those adds what it broke.
 */
final class Circuit {
  private static final Budget.Stage STAGE =
      new Budget.Stage("searching with the SAT solver", "candidates", "candidates");

  private final Sat sat;
  private final Budget budget;
  private final Cycles cycles;
  private final Deque<Gate> unwritten = new ArrayDeque<>();
  private long candidates;

  Circuit(Sat sat, Budget budget) {
    this.sat = sat;
    this.budget = budget;
    cycles = new Cycles(sat, budget);
  }

  /** Whether the gate can be true. If so, the solver's last model makes it so. */
  boolean solve(Gate root) {
    int claim = write(root);
    return budget.during(STAGE, () -> search(root, claim));
  }

  private boolean search(Gate root, int claim) {
    while (claim != Sat.FALSE && sat.solve(claim)) {
      if (!repair(List.of(root), new HashMap<>())) {
        return true;
      }

      budget.reached(++candidates);
    }
    return false;
  }

  private int write(Gate root) {
    settle(discover(root));
    int claim = literal(root);
    List<Gate> steps = new ArrayList<>();
    while (!unwritten.isEmpty()) {
      Gate gate = unwritten.pop();
      int[] operands = gate.operands.stream().mapToInt(this::literal).toArray();
      if (gate.form == Form.OR) {
        sat.add(
            IntStream.concat(IntStream.of(-gate.literal), Arrays.stream(operands))
                .filter(literal -> literal != Sat.FALSE)
                .toArray());
      } else {
        Arrays.stream(operands).forEach(operand -> sat.add(-gate.literal, operand));
      }
      if (gate.form == Form.STEP) {
        steps.add(gate);
      }
    }
    cycles.add(steps);
    return claim;
  }

  private int literal(Gate gate) {
    if (gate.status != Status.OPEN) {
      return gate.status == Status.TRUE ? Sat.TRUE : Sat.FALSE;
    }
    if (gate.literal == 0) {
      gate.literal = sat.newVariable();
      unwritten.push(gate);
    }
    return gate.literal;
  }

  private List<Gate> discover(Gate root) {
    List<Gate> found = new ArrayList<>();
    Consumer<Gate> meet =
        gate -> {
          if (gate.status == Status.NEW) {
            gate.status = Status.PENDING;
            gate.vertex = ADAM_WON + 1 + found.size();
            found.add(gate);
          }
        };
    meet.accept(root);
    for (int i = 0; i < found.size(); i++) {
      budget.tick();
      Gate gate = found.get(i);
      if (gate.body != null) {
        gate.operands = List.of(gate.body.get());
        gate.body = null;
      }
      gate.operands.forEach(meet);
    }
    return found;
  }

  private void settle(List<Gate> gates) {
    if (!gates.isEmpty()) {
      boolean[] possible = budget.during(BUILDING, () -> wins(gates, EVE_WON));
      boolean[] sure = budget.during(BUILDING, () -> wins(gates, ADAM_WON));
      for (Gate gate : gates) {
        boolean settled =
            Shortcut.SETTLED_GATES.applies(sure[gate.vertex] || !possible[gate.vertex]);
        gate.status = settled ? Gate.of(sure[gate.vertex]).status : Status.OPEN;
      }
    }
  }

  private boolean[] wins(List<Gate> gates, int whenOpen) {
    ParityGameBuilder game = new ParityGameBuilder(budget);
    for (Gate gate : gates) {
      int vertex = gate.form == Form.OR ? game.addEve(gate.priority) : game.addAdam(gate.priority);
      for (Gate operand : gate.operands) {
        game.addEdge(
            vertex,
            switch (operand.status) {
              case NEW, PENDING -> operand.vertex;
              case OPEN -> whenOpen;
              case TRUE -> EVE_WON;
              case FALSE -> ADAM_WON;
            });
      }
    }
    return game.solve().eveWins();
  }

  /**
   * Adds clauses against the model's reasons for these gates, if the reasons are bad; says whether
   * they are.
   */
  private boolean repair(List<Gate> roots, Map<Gate, Boolean> refuted) {
    List<Gate> reasons = reasons(roots);
    if (cycles.forbidBad(reasons.stream().filter(gate -> gate.form == Form.STEP).toList())) {
      return true;
    }
    boolean repaired = false;
    for (Gate claim : reasons) {
      if (claim.form == Form.DEFERRED) {
        if (!refuted.containsKey(claim)) {
          refuted.put(claim, repair(claim.operands, refuted) || refute(claim));
        }
        repaired |= requireNonNull(refuted.get(claim));
      }
    }
    return repaired;
  }

  private boolean refute(Gate claim) {
    Optional<Gate> consequence = requireNonNull(claim.refutation).get();
    if (consequence.isPresent()) {
      claim.operands.add(consequence.get());
      sat.add(-claim.literal, write(consequence.get()));
    }
    return consequence.isPresent();
  }

  /** The gates that the model relies on to make these true. */
  private List<Gate> reasons(List<Gate> roots) {
    Numbering<Gate> found = new Numbering<>();
    Consumer<Gate> meet =
        gate -> {
          if (gate.status == Status.OPEN && gate.form != Form.LITERAL) {
            found.number(gate);
          }
        };
    roots.forEach(meet);
    for (int i = 0; i < found.size(); i++) {
      Gate gate = found.get(i);
      if (gate.form == Form.OR) {
        gate.operands.stream()
            .filter(operand -> operand.status == Status.OPEN && sat.holds(operand.literal))
            .min(Comparator.comparing(operand -> operand.form))
            .ifPresent(meet);
      } else if (gate.form != Form.DEFERRED) {
        gate.operands.forEach(meet);
      }
    }
    return found.values();
  }
}
