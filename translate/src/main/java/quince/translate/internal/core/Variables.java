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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  void requireObservers(List<String> names) {
    for (String name : names) {
      if (!game.observers().contains(name)) {
        throw InputException.malformed(Names.unknown("agent", name, game.observers()));
      }
    }
  }

  Variable of(Term quantifier, Scope scope) {
    quantifier.observers().ifPresent(this::requireObservers);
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
      strategies.sort(
          Comparator.comparingLong(
              strategy ->
                  strategy.sight() == null
                      ? Long.MAX_VALUE
                      : Arrays.stream(view(strategy.sight())).distinct().count()));
    }
    return strategies;
  }

  private Variable variable(
      String name, List<Integer> players, Optional<List<String>> observers, Scope scope) {
    Sight sight =
        observers
            .map(names -> new Sight(names, true))
            .or(
                () ->
                    semantics.uniform() && !players.isEmpty()
                        ? Optional.of(new Sight(names(players), false))
                        : Optional.empty())
            .flatMap(this::canonical)
            .orElse(null);
    if (!players.isEmpty() && checked.add(List.of(players, Optional.ofNullable(sight)))) {
      requireCommonActions(name, players);
      if (sight != null && game instanceof Game listed) {
        requireAlikeActions(name, players, view(sight), listed);
      }
    }
    boolean met = !made.add(List.of(name, players, Optional.ofNullable(sight), scope.depth()));
    return factory.variable(
        name,
        players,
        sight,
        !met || Shortcut.SHARED_VARIABLES.applies(met) ? scope.depth() : new Object());
  }

  private List<String> names(List<Integer> agents) {
    return agents.stream().map(game.agents()::get).toList();
  }

  /** One sight for each partition, and none for the one that tells all states apart. */
  private Optional<Sight> canonical(Sight sight) {
    if (!(game instanceof Game listed)) {
      return Optional.of(sight);
    }
    int[] view = view(sight);
    return Shortcut.FULL_SIGHT.applies(Arrays.equals(view, listed.graph().vertices()))
        ? Optional.empty()
        : views.keySet().stream()
            .filter(other -> Arrays.equals(views.get(other), view))
            .findFirst();
  }

  private int[] view(Sight sight) {
    return views.computeIfAbsent(
        sight, unused -> game instanceof Game listed ? listed.view(sight) : new int[0]);
  }

  private void requireCommonActions(String strategy, List<Integer> players) {
    Optional<String> state =
        players.size() < 2 ? Optional.empty() : game.stateWithoutCommonAction(players);
    if (state.isPresent()) {
      throw InputException.malformed(
          "strategy "
              + shown(strategy)
              + " is shared by "
              + names(players).stream().map(Names::quote).collect(Collectors.joining(" and "))
              + ", who have no action in common in state "
              + Names.quote(state.get()));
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
        throw InputException.malformed(
            "states "
                + Names.quote(game.stateNames().apply(view[state]))
                + " and "
                + Names.quote(game.stateNames().apply(state))
                + " look alike to strategy "
                + shown(strategy)
                + ", but its actions there are "
                + Names.oneLine(actions.apply(view[state]) + " and " + actions.apply(state)));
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
      IntFunction<String> names = ((Game) game).stateNames();
      throw InputException.undecidable(
          "with recall, an inner quantifier must see no less than those around it, but "
              + shown(outer.name())
              + " tells "
              + Names.quote(names.apply(view(requireNonNull(inner.sight()))[state.getAsInt()]))
              + " from "
              + Names.quote(names.apply(state.getAsInt()))
              + " and "
              + shown(inner.name())
              + " does not; quantify those that see less first, or use --strategies memoryless, which allows any observations");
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

  private static String shown(String variable) {
    return Names.quote(variable.replace("$", ""));
  }
}
