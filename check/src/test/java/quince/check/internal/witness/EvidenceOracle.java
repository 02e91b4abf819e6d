package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quince.base.internal.Numbering;
import quince.base.internal.TupleNumbering;
import quince.check.internal.evidence.Evidence;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Witness;
import quince.check.internal.witness.Definitions.Choice;
import quince.check.internal.witness.Definitions.Context;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.translate.internal.core.Setting;

/** Judges evidence by brute force, on the formula as written. */
final class EvidenceOracle {
  private final Setting<Game> setting;
  private final Game game;
  private final Term formula;
  private final Term head;
  private final boolean some;
  private final boolean affirms;
  private final Definitions plain;

  EvidenceOracle(Term formula, Setting<Game> setting) {
    this.setting = setting;
    this.formula = formula;
    game = setting.game();
    Term inner = formula;
    boolean negated = false;
    for (; inner.operator() == Operator.NOT && !inner.isPathFormula(); inner = inner.first()) {
      negated = !negated;
    }
    head = inner;
    some =
        List.of(Operator.SOME_PATH, Operator.EXISTS, Operator.CAN, Operator.CAN_IN_CONTEXT)
            .contains(head.operator());
    affirms = some != negated;
    plain = new Definitions(setting, Witness.memoryless(game, List.of()));
  }

  boolean affirms() {
    return affirms;
  }

  int[] starts() {
    return game.initial().stream()
        .filter(state -> setting.possible() == null || game.label(setting.possible()).get(state))
        .toArray();
  }

  /** The first block's names, each with what it sees. */
  Map<String, int[]> block() {
    Map<String, int[]> views = new LinkedHashMap<>();
    if (head.kind() != Kind.QUANTIFIER) {
      head.names().forEach(agent -> views.put(agent, plain.view(agent)));
    }
    for (Term part = head;
        part.kind() == Kind.QUANTIFIER && part.operator() == head.operator();
        part = part.first()) {
      views.put(part.name(), plain.view(part));
    }
    return views;
  }

  boolean accepts(Evidence evidence) {
    Witness graph = evidence.graph();
    var starts = IntList.of(starts());
    var roots =
        graph.initial().stream()
            .filter(root -> starts.contains(graph.states()[root]))
            .boxed()
            .toList();
    var covered = roots.stream().map(root -> graph.states()[root]).toList();
    if (affirms ? !covered.containsAll(starts) : covered.isEmpty()) {
      return false;
    }
    if (evidence instanceof Evidence.Traces traces) {
      return traces.plays().stream().allMatch(play -> !starts.contains(play.get(0)) || shows(play));
    }
    return roots.stream().allMatch(root -> wins(graph, root));
  }

  /** Whether this trace does for its first state. */
  boolean shows(Lasso play) {
    Term path = head.isPathFormula() ? head : head.first();
    int end = play.steps().boxed().toList().indexOf(game.label(Exploration.DEAD_END).nextSetBit(0));
    if (end < 0) {
      return plain.isFair(play.cycle()) && plain.at(path, play, 0, Definitions.EMPTY) == some;
    }
    // A play that ends shows a formula of CTL only if some part of it does, whatever follows.
    return setting.fairness().isEmpty()
        && Fragments.isUnstarred(formula)
        && switch (path.operator()) {
          case NEXT -> end > 1 && plain.at(path.first(), play, 1, Definitions.EMPTY) == some;
          case FINALLY, GLOBALLY ->
              some == (path.operator() == Operator.FINALLY)
                  && IntStream.range(0, end)
                      .anyMatch(i -> plain.at(path.first(), play, i, Definitions.EMPTY) == some);
          default -> throw new IllegalArgumentException(path.toString());
        };
  }

  private boolean wins(Witness witness, int root) {
    var definitions = new Definitions(setting, witness);
    Context context = Definitions.EMPTY;
    for (var name : block().entrySet()) {
      IntFunction<String> value = node -> witness.choices().get(node).get(name.getKey());
      if (!isAllowed(witness, value, name.getValue(), root)) {
        return false;
      }
      Choice choice = history -> value.apply(history.get(history.size() - 1));
      context =
          head.kind() == Kind.QUANTIFIER
              ? context.naming(name.getKey(), choice)
              : context.binding(game.agents().indexOf(name.getKey()), choice);
    }
    if (head.kind() != Kind.QUANTIFIER) {
      Context inner = head.kind() == Kind.COALITION ? Definitions.EMPTY : context;
      return definitions.always(head.first(), some, List.of(root), context, inner);
    }
    Term rest = head;
    while (rest.operator() == head.operator()) {
      rest = rest.first();
    }
    return definitions.state(rest, List.of(root), context) == some;
  }

  /** Whether the values depend on no more than the name sees and can remember. */
  private boolean isAllowed(Witness witness, IntFunction<String> value, int[] view, int root) {
    int memory = setting.semantics().memory();
    if (memory == Semantics.RECALL) {
      var reached = new Numbering<Set<Integer>>();
      reached.number(Set.of(root));
      for (int i = 0; i < reached.size(); i++) {
        reached.get(i).stream()
            .flatMap(node -> Arrays.stream(witness.graph().successors(node)).boxed())
            .collect(
                Collectors.groupingBy(node -> view[witness.states()[node]], Collectors.toSet()))
            .values()
            .forEach(reached::number);
      }
      return reached.values().stream()
          .allMatch(alike -> alike.stream().map(value::apply).distinct().count() == 1);
    }
    // With at most two memory states, a machine's steps are a bit for each of them and each view.
    return IntStream.range(0, memory == 1 ? 1 : 1 << 2 * view.length)
        .anyMatch(
            steps -> {
              var reached = new TupleNumbering();
              reached.number(root, 0);
              Map<Integer, String> outputs = new HashMap<>();
              for (int i = 0; i < reached.size(); i++) {
                int node = reached.get(i, 0);
                int entry = 2 * view[witness.states()[node]] + reached.get(i, 1);
                if (!outputs
                    .computeIfAbsent(entry, unused -> value.apply(node))
                    .equals(value.apply(node))) {
                  return false;
                }
                Arrays.stream(witness.graph().successors(node))
                    .forEach(next -> reached.number(next, steps >> entry & 1));
              }
              return true;
            });
  }
}
