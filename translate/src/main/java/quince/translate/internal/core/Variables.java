package quince.translate.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Shortcut;
import quince.logic.Semantics;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Term;
import quince.model.internal.Counter;
import quince.model.internal.Game;
import quince.model.internal.Moves;
import quince.model.internal.Sight;
import quince.model.internal.Vocabulary;
import quince.translate.internal.core.Atom.Variable;

/**
 * Makes the variables of quantifiers, and checks what they need of the game. With recall, nested
 * ones must see no less from the outside in (Berthon, Maubert and Murano, "Quantified CTL with
 * imperfect information"); this is judged on the game's states, not on the observers' names.
 */
final class Variables {
  private final Vocabulary game;
  private final Semantics semantics;
  private final CoreFactory factory;
  private final Dependencies dependencies;
  private final boolean ordered;
  private final Set<List<Object>> checked = new HashSet<>();
  private final Set<List<Object>> made = new HashSet<>();
  private final Map<Sight, int[]> views = new LinkedHashMap<>();

  Variables(
      Setting<?> setting, boolean limitsSight, CoreFactory factory, Dependencies dependencies) {
    game = setting.game();
    semantics = setting.semantics();
    this.factory = factory;
    this.dependencies = dependencies;
    ordered = semantics.hasRecall() && (limitsSight || semantics.uniform());
  }

  List<Integer> agents(Collection<String> names) {
    Set<Integer> agents = new TreeSet<>();
    for (String name : names) {
      if (!game.agents().contains(name) || name.equals(Counter.ORACLE)) {
        throw InputException.malformed(Names.unknown("agent", name, game.agents()));
      }
      agents.add(game.agents().indexOf(name));
    }
    return List.copyOf(agents);
  }

  Variable of(Term quantifier, Scope scope) {
    quantifier.observers().ifPresent(game::requireObservers);
    return variable(quantifier.name(), players(quantifier), quantifier.observers(), scope);
  }

  /**
   * Whether the quantifier's strategy is shared by agents who somewhere have no action in common.
   */
  boolean hasNoValue(Term quantifier) {
    List<Integer> players = players(quantifier);
    return players.size() > 1 && game.stateWithoutCommonAction(players).isPresent();
  }

  private List<Integer> players(Term quantifier) {
    return agents(dependencies.agentsPlaying(quantifier.name(), quantifier.first()));
  }

  /** A coalition's strategies, those that see least first. */
  List<Variable> ofCoalition(Term coalition, Scope scope) {
    List<Variable> strategies = new ArrayList<>();
    for (int agent : agents(coalition.names())) {
      strategies.add(variable(game.agents().get(agent), List.of(agent), Optional.empty(), scope));
    }
    if (ordered) {
      strategies.sort(Comparator.comparingLong(strategy -> classes(strategy.sight())));
    }
    return strategies;
  }

  /** How many sets of look-alike states there are. */
  private long classes(@Nullable Sight sight) {
    return sight == null ? Long.MAX_VALUE : Arrays.stream(view(sight)).distinct().count();
  }

  private Variable variable(
      String name, List<Integer> players, Optional<List<String>> observers, Scope scope) {
    Sight sight = null;
    if (observers.isPresent()) {
      sight = canonical(new Sight(observers.get(), true));
    } else if (semantics.uniform() && !players.isEmpty()) {
      sight = canonical(new Sight(names(players), false));
    }
    if (!players.isEmpty() && checked.add(List.of(players, Optional.ofNullable(sight)))) {
      requireCommonActions(name, players);
      if (sight != null && game instanceof Game listed) {
        requireAlikeActions(name, players, view(sight), listed);
      }
    }
    boolean met = !made.add(List.of(name, players, Optional.ofNullable(sight), scope.depth()));
    Object key = !met || Shortcut.SHARED_VARIABLES.applies(met) ? scope.depth() : new Object();
    return factory.variable(name, players, sight, key);
  }

  private List<String> names(List<Integer> agents) {
    return agents.stream().map(game.agents()::get).toList();
  }

  /** One sight for each partition, and none for the one that tells all states apart. */
  private @Nullable Sight canonical(Sight sight) {
    if (!(game instanceof Game listed)) {
      return sight;
    }
    int[] view = view(sight);
    Stream<Sight> alike =
        views.keySet().stream().filter(other -> Arrays.equals(views.get(other), view));
    boolean full = Shortcut.FULL_SIGHT.applies(Arrays.equals(view, listed.graph().vertices()));
    return full ? null : alike.findFirst().orElseThrow();
  }

  private int[] view(Sight sight) {
    return views.computeIfAbsent(
        sight, unused -> game instanceof Game listed ? listed.view(sight) : new int[0]);
  }

  private void requireCommonActions(String strategy, List<Integer> players) {
    Optional<String> state =
        players.size() < 2 ? Optional.empty() : game.stateWithoutCommonAction(players);
    if (state.isPresent()) {
      String sharers = String.join(" and ", names(players).stream().map(Names::quote).toList());
      throw InputException.malformed(
          "strategy %s is shared by %s, who have no action in common in state %s"
              .formatted(shown(strategy), sharers, Names.quote(state.get())));
    }
  }

  private static void requireAlikeActions(
      String strategy, List<Integer> players, int[] view, Game game) {
    Map<Moves, Set<String>> byRules = new HashMap<>();
    IntFunction<Set<String>> actions =
        state ->
            byRules.computeIfAbsent(
                game.moves().get(state), moves -> new TreeSet<>(moves.commonActions(players)));
    for (int state = 0; state < view.length; state++) {
      if (!actions.apply(state).equals(actions.apply(view[state]))) {
        String lists = Names.oneLine(actions.apply(view[state]) + " and " + actions.apply(state));
        throw InputException.malformed(
            "states %s and %s look alike to strategy %s, but its actions there are %s"
                .formatted(shown(game, view[state]), shown(game, state), shown(strategy), lists));
      }
    }
  }

  /** The scope with the variables that the quantifier or coalition adds to the hierarchy. */
  Scope nest(Term term, List<Variable> inner, Scope scope) {
    if (!ordered) {
      return scope;
    }
    boolean sentence =
        Collections.disjoint(dependencies.freeNames(term), scope.variables().keySet())
            && scope.context().strategies().keySet().stream()
                .noneMatch(agent -> Dependencies.follows(term, game.agents().get(agent)));
    List<Variable> hierarchy = new ArrayList<>(sentence ? List.of() : scope.hierarchy());
    for (Variable variable : inner) {
      if (!hierarchy.isEmpty()) {
        requireOrder(hierarchy.get(hierarchy.size() - 1), variable);
      }
      hierarchy.add(variable);
    }
    return scope.under(hierarchy);
  }

  private void requireOrder(Variable outer, Variable inner) {
    OptionalInt state = toldApartOnlyBy(outer, inner);
    if (state.isPresent()) {
      String first = shown((Game) game, view(requireNonNull(inner.sight()))[state.getAsInt()]);
      String second = shown((Game) game, state.getAsInt());
      throw InputException.undecidable(
          "with recall, an inner quantifier must see no less than those around it, but %s tells %s from %s and %s does not; quantify those that see less first, or use --strategies memoryless, which allows any observations"
              .formatted(shown(outer.name()), first, second, shown(inner.name())));
    }
  }

  /** A state that the first variable tells from its look-alike under the second. */
  OptionalInt toldApartOnlyBy(Variable outer, Variable inner) {
    if (inner.sight() == null) {
      return OptionalInt.empty();
    }
    int[] coarse = view(inner.sight());
    int[] fine =
        outer.sight() == null ? IntStream.range(0, coarse.length).toArray() : view(outer.sight());
    return IntStream.range(0, coarse.length)
        .filter(state -> fine[state] != fine[coarse[state]])
        .findFirst();
  }

  static String shown(String variable) {
    return Names.quote(variable.replace("$", ""));
  }

  private static String shown(Game game, int state) {
    return Names.quote(game.stateNames().apply(state));
  }
}
