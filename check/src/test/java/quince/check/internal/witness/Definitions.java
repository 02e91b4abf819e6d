package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Numbering;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Witness;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.Outcome;
import quince.model.internal.Sight;
import quince.translate.internal.core.Setting;

/**
 * The definitions of the operators, run on the histories of a witness. Each path quantifier must
 * govern either only X, or one of F, G, GF and FG with no further choice around it and no past
 * operator inside. Names that start with u or v are propositions.
 */
final class Definitions {
  /** A name's value after each history, which is a list of the witness's nodes. */
  interface Choice extends Function<List<Integer>, String> {}

  record Context(Map<String, Choice> names, Map<Integer, Choice> bound) {
    Context naming(String name, Choice choice) {
      var more = new HashMap<>(names);
      more.put(name, choice);
      return new Context(more, bound);
    }

    Context binding(int agent, Choice choice) {
      var more = new HashMap<>(bound);
      more.put(agent, choice);
      return new Context(names, more);
    }
  }

  /** Asks a quantifier to try each value for one more entry of its table. */
  private static final class Undecided extends RuntimeException {
    final Object table;
    final List<Integer> seen;
    final List<String> values;

    Undecided(Object table, List<Integer> seen, List<String> values) {
      super(null, null, false, false);
      this.table = table;
      this.seen = seen;
      this.values = values;
    }
  }

  static final Context EMPTY = new Context(Map.of(), Map.of());
  private static final List<String> ACTIONS = List.of("l", "r");

  private final Setting<Game> setting;
  private final Game game;
  private final Witness witness;

  Definitions(Setting<Game> setting, Witness witness) {
    this.setting = setting;
    this.witness = witness;
    game = setting.game();
  }

  private int state(int node) {
    return witness.states()[node];
  }

  static List<String> values(String name) {
    return name.matches("[uv].*") ? List.of("false", "true") : ACTIONS;
  }

  int[] view(String agent) {
    return setting.semantics().uniform()
        ? game.view(new Sight(List.of(agent), true))
        : game.graph().vertices();
  }

  int[] view(Term quantifier) {
    var players = new Dependencies().agentsPlaying(quantifier.name(), quantifier.first());
    return quantifier
        .observers()
        .map(observers -> game.view(new Sight(observers, true)))
        .orElseGet(
            () -> players.isEmpty() ? game.graph().vertices() : view(players.iterator().next()));
  }

  boolean isFair(IntList cycle) {
    return setting.fairness().stream()
        .allMatch(fair -> cycle.intStream().anyMatch(node -> game.label(fair).get(state(node))));
  }

  boolean state(Term term, List<Integer> history, Context context) {
    return term.isPathFormula()
        ? always(term, true, history, context, context)
        : at(term, new Lasso(new IntArrayList(history), IntList.of()), history.size() - 1, context);
  }

  /** Whether the path formula has this value on all the plays that the outer context allows. */
  boolean always(Term path, boolean value, List<Integer> history, Context outer, Context inner) {
    int now = history.size() - 1;
    return horizon(path) < 0
        ? !somePlay(path, !value, history.get(now), outer, inner)
        : plays(history, horizon(path), outer)
            .allMatch(play -> at(path, play, now, inner) == value);
  }

  /** Whether some fair play gives F, G, GF or FG this value. Only the last node counts here. */
  private boolean somePlay(Term path, boolean value, int start, Context outer, Context inner) {
    boolean twice = path.first().isPathFormula();
    Term operand = twice ? path.first().first() : path.first();
    IntPredicate good = node -> state(operand, List.of(node), inner) == value;
    IntPredicate any = node -> true;
    IntPredicate recurs = node -> liesOnCycle(node, any, outer);
    IntPredicate stays = node -> liesOnCycle(node, good, outer);
    if ((path.operator() == Operator.GLOBALLY) == value) {
      return twice
          ? reached(start, any, outer).anyMatch(good.and(recurs))
          : good.test(start) && reached(start, good, outer).anyMatch(stays);
    }
    return twice
        ? reached(start, any, outer).anyMatch(stays)
        : IntStream.concat(IntStream.of(start), reached(start, any, outer))
            .filter(good)
            .anyMatch(node -> reached(node, any, outer).anyMatch(recurs));
  }

  private boolean liesOnCycle(int node, IntPredicate within, Context context) {
    int[] cycle =
        reached(node, within, context)
            .filter(other -> reached(other, within, context).anyMatch(back -> back == node))
            .toArray();
    return cycle.length > 0 && isFair(IntList.of(cycle));
  }

  /** The nodes after one step or more. */
  private IntStream reached(int start, IntPredicate within, Context context) {
    var nodes = new Numbering<Integer>();
    for (int i = -1; i < nodes.size(); i++) {
      successors(List.of(i < 0 ? start : nodes.get(i)), context)
          .filter(within)
          .forEach(nodes::number);
    }
    return nodes.values().stream().mapToInt(node -> node);
  }

  /** How many steps the formula looks ahead; negative if there is no bound. */
  private static int horizon(Term path) {
    if (!path.isPathFormula() || (path.kind() == Kind.FUTURE && path.operator() != Operator.NEXT)) {
      return path.isPathFormula() ? -1 : 0;
    }
    var operands = path.operands().stream().mapToInt(Definitions::horizon).summaryStatistics();
    return operands.getMin() < 0 ? -1 : operands.getMax() + (path.kind() == Kind.FUTURE ? 1 : 0);
  }

  private Stream<Lasso> plays(List<Integer> history, int steps, Context context) {
    return steps == 0
        ? Stream.of(new Lasso(new IntArrayList(history), IntList.of()))
        : successors(history, context)
            .mapToObj(next -> Stream.concat(history.stream(), Stream.of(next)).toList())
            .flatMap(longer -> plays(longer, steps - 1, context));
  }

  private IntStream successors(List<Integer> history, Context context) {
    int node = history.get(history.size() - 1);
    return allowed(game.moves().get(state(node)).outcome(), history, context)
        .distinct()
        .map(index -> witness.graph().successor(node, index));
  }

  private IntStream allowed(Outcome outcome, List<Integer> history, Context context) {
    if (outcome.isLeaf()) {
      return Arrays.stream(outcome.successors());
    }
    Choice strategy = context.bound().get(outcome.agent());
    var actions = game.moves().get(state(history.get(history.size() - 1))).actions(outcome.agent());
    return (strategy == null
            ? outcome.byAction()
            : List.of(outcome.byAction().get(actions.indexOf(strategy.apply(history)))))
        .stream().flatMapToInt(rest -> allowed(rest, history, context));
  }

  private static int node(Lasso play, int position) {
    int loop = play.prefix().size();
    return play.get(position < loop ? position : loop + (position - loop) % play.cycle().size());
  }

  boolean at(Term term, Lasso play, int i, Context context) {
    IntPredicate a = j -> at(term.first(), play, j, context);
    IntPredicate b = j -> at(term.last(), play, j, context);
    int end =
        Math.max(i, play.size()) + play.cycle().size() * (term.uses(Kind.PAST) ? term.depth() : 1);
    return switch (term.operator()) {
      case TRUE -> true;
      case NOT -> !a.test(i);
      case AND -> term.operands().stream().allMatch(operand -> at(operand, play, i, context));
      case OR -> term.operands().stream().anyMatch(operand -> at(operand, play, i, context));
      case IMPLIES -> !a.test(i) || b.test(i);
      case IFF -> a.test(i) == b.test(i);
      case NEXT -> a.test(i + 1);
      case FINALLY -> IntStream.range(i, end).anyMatch(a);
      case GLOBALLY -> IntStream.range(i, end).allMatch(a);
      case UNTIL ->
          IntStream.range(i, end).anyMatch(j -> b.test(j) && IntStream.range(i, j).allMatch(a));
      case YESTERDAY -> i > 0 && a.test(i - 1);
      case ONCE -> IntStream.rangeClosed(0, i).anyMatch(a);
      case SINCE ->
          IntStream.rangeClosed(0, i)
              .anyMatch(j -> b.test(j) && IntStream.rangeClosed(j + 1, i).allMatch(a));
      default ->
          after(term, IntStream.rangeClosed(0, i).mapToObj(j -> node(play, j)).toList(), context);
    };
  }

  private boolean after(Term term, List<Integer> history, Context context) {
    int state = state(history.get(history.size() - 1));
    return switch (term.operator()) {
      case ATOM ->
          context.names().containsKey(term.name())
              ? context.names().get(term.name()).apply(history).equals("true")
              : game.label(term.name()).get(state);
      case KNOWS -> {
        int[] view = game.view(new Sight(term.names(), true));
        yield IntStream.range(0, game.size())
            .allMatch(
                other -> view[other] != view[state] || game.label(term.first().name()).get(other));
      }
      case ALL_PATHS -> always(term.first(), true, history, context, context);
      case SOME_PATH -> !always(term.first(), false, history, context, context);
      case BIND ->
          state(
              term.first(),
              history,
              context.binding(
                  game.agents().indexOf(term.name()), context.names().get(term.names().get(1))));
      case EXISTS, FORALL -> {
        boolean wanted = term.operator() == Operator.EXISTS;
        yield wanted
            == chooses(
                values(term.name()),
                view(term),
                history.size() - 1,
                Map.of(),
                choice ->
                    state(term.first(), history, context.naming(term.name(), choice)) == wanted);
      }
      case CAN, CAN_IN_CONTEXT ->
          chooses(
              ACTIONS,
              view(term.name()),
              history.size() - 1,
              Map.of(),
              choice -> {
                boolean keeps = term.operator() == Operator.CAN_IN_CONTEXT;
                Context before = keeps ? context : new Context(context.names(), Map.of());
                Context playing = before.binding(game.agents().indexOf(term.name()), choice);
                return always(term.first(), true, history, playing, keeps ? playing : before);
              });
      default -> throw new IllegalArgumentException(term.toString());
    };
  }

  /** Whether some table that extends this one passes the test. It starts to watch {@code now}. */
  private boolean chooses(
      List<String> values,
      int[] view,
      int now,
      Map<List<Integer>, String> known,
      Predicate<Choice> test) {
    var table = new HashMap<>(known);
    try {
      return test.test(
          history -> {
            int from = setting.semantics().hasRecall() ? now : history.size() - 1;
            var seen = history.stream().skip(from).map(node -> view[state(node)]).toList();
            if (!table.containsKey(seen)) {
              throw new Undecided(table, seen, values);
            }
            return table.get(seen);
          });
    } catch (Undecided entry) {
      if (entry.table != table) {
        throw entry;
      }
      return entry.values.stream()
          .anyMatch(
              value -> {
                table.put(entry.seen, value);
                return chooses(values, view, now, table, test);
              });
    }
  }
}
