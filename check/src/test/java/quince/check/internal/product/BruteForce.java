package quince.check.internal.product;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.Outcome;

/**
 * The definition of the logics, run as it stands, on games whose plays reach a sink in two steps.
 * Quantifiers try every labelling of the nodes near the root; formulas must not read further. The
 * names u and v are propositions, and all others strategies.
 */
final class BruteForce {
  private static final int PLAY_LENGTH = 9;

  private record Context(
      Map<String, Map<List<Integer>, Integer>> values,
      Map<Integer, Map<List<Integer>, Integer>> bound) {}

  private final Game game;

  BruteForce(Game game) {
    this.game = game;
  }

  boolean holds(Term term) {
    return state(term, List.of(0), new Context(Map.of(), Map.of()));
  }

  private boolean state(Term term, List<Integer> history, Context context) {
    return term.isPathFormula()
        ? all(term, history, context, context)
        : at(term, history, history.size() - 1, context);
  }

  private boolean all(Term term, List<Integer> history, Context outer, Context inner) {
    return plays(history, outer).allMatch(play -> at(term, play, history.size() - 1, inner));
  }

  private Stream<List<Integer>> plays(List<Integer> history, Context context) {
    if (history.size() >= PLAY_LENGTH) {
      return Stream.of(history);
    }
    int state = history.get(history.size() - 1);
    return successors(game.moves().get(state).outcome(), history, context)
        .distinct()
        .mapToObj(
            index ->
                Stream.concat(history.stream(), Stream.of(game.graph().successor(state, index)))
                    .toList())
        .flatMap(longer -> plays(longer, context));
  }

  private IntStream successors(Outcome outcome, List<Integer> history, Context context) {
    if (outcome.isLeaf()) {
      return Arrays.stream(outcome.successors());
    }
    var strategy = context.bound().get(outcome.agent());
    var next =
        strategy == null
            ? outcome.byAction()
            : List.of(outcome.byAction().get(strategy.get(history)));
    return next.stream().flatMapToInt(rest -> successors(rest, history, context));
  }

  private Stream<Map<List<Integer>, Integer>> labellings(int length) {
    var nodes =
        plays(List.of(0), new Context(Map.of(), Map.of()))
            .flatMap(play -> IntStream.rangeClosed(1, length).mapToObj(n -> play.subList(0, n)))
            .distinct()
            .toList();
    return IntStream.range(0, 1 << nodes.size())
        .mapToObj(
            bits ->
                nodes.stream()
                    .collect(
                        Collectors.toMap(node -> node, node -> bits >> nodes.indexOf(node) & 1)));
  }

  private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
    var changed = new HashMap<>(map);
    changed.put(key, value);
    return changed;
  }

  private boolean at(Term term, List<Integer> play, int i, Context context) {
    var history = play.subList(0, i + 1);
    IntPredicate a = j -> at(term.first(), play, j, context);
    IntPredicate b = j -> at(term.last(), play, j, context);
    return switch (term.operator()) {
      case ATOM ->
          context.values().containsKey(term.name())
              ? context.values().get(term.name()).get(history) == 1
              : game.label(term.name()).get(play.get(i));
      case NOT -> !a.test(i);
      case AND -> term.operands().stream().allMatch(operand -> at(operand, play, i, context));
      case OR -> term.operands().stream().anyMatch(operand -> at(operand, play, i, context));
      case IMPLIES -> !a.test(i) || b.test(i);
      case IFF -> a.test(i) == b.test(i);
      case NEXT -> a.test(Math.min(i + 1, play.size() - 1));
      case FINALLY -> IntStream.range(i, play.size()).anyMatch(a);
      case GLOBALLY -> IntStream.range(i, play.size()).allMatch(a);
      case UNTIL ->
          IntStream.range(i, play.size())
              .anyMatch(j -> b.test(j) && IntStream.range(i, j).allMatch(a));
      case YESTERDAY -> i > 0 && a.test(i - 1);
      case ONCE -> IntStream.rangeClosed(0, i).anyMatch(a);
      case HISTORICALLY -> IntStream.rangeClosed(0, i).allMatch(a);
      case SINCE ->
          IntStream.rangeClosed(0, i)
              .anyMatch(j -> b.test(j) && IntStream.rangeClosed(j + 1, i).allMatch(a));
      case ALL_PATHS -> all(term.first(), history, context, context);
      case SOME_PATH -> !all(Term.of(Operator.NOT, term.first()), history, context, context);
      default -> strategic(term, history, context);
    };
  }

  private boolean strategic(Term term, List<Integer> history, Context context) {
    int agent = game.agents().indexOf(term.name());
    Function<Map<List<Integer>, Integer>, Context> playing =
        strategy -> new Context(context.values(), with(context.bound(), agent, strategy));
    Predicate<Map<List<Integer>, Integer>> body =
        values ->
            state(
                term.first(),
                history,
                new Context(with(context.values(), term.name(), values), context.bound()));
    int length = term.name().matches("[uv]") ? 3 : 2;
    return switch (term.operator()) {
      case EXISTS -> labellings(length).anyMatch(body);
      case FORALL -> labellings(length).allMatch(body);
      case BIND ->
          state(term.first(), history, playing.apply(context.values().get(term.names().get(1))));
      case UNBIND -> state(term.first(), history, playing.apply(null));
      case CAN_IN_CONTEXT ->
          labellings(2).map(playing).anyMatch(inner -> all(term.first(), history, inner, inner));
      case CAN ->
          labellings(2)
              .anyMatch(
                  strategy ->
                      all(
                          term.first(),
                          history,
                          new Context(context.values(), Map.of(agent, strategy)),
                          new Context(context.values(), Map.of())));
      default -> throw new IllegalArgumentException(term.toString());
    };
  }
}
