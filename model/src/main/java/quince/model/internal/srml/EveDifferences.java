package quince.model.internal.srml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Deadlocks;
import quince.model.internal.ispl.Expression;
import quince.model.internal.ispl.Expression.Operation;
import quince.model.internal.ispl.Program;
import quince.model.internal.srml.SrmlReader.Command;
import quince.model.internal.srml.SrmlReader.Module;
import quince.model.internal.symbolic.SymbolicGame;

/**
 * Finds where EVE's code makes another game of the modules than the language does. Each difference
 * has a condition on a state and a joint action. If none can be reached, the two games are one.
 */
final class EveDifferences {
  private static final long MOST_NANOS = 5_000_000_000L;

  private enum Cause {
    UNASSIGNED("%s keeps its value here, but EVE makes it false; assign it to say which is meant"),
    PLAYERS_VARIABLE(
        "beside an environment, EVE takes %s for false here; let the environment record it"),
    COMMA("of several guards with commas between them, EVE reads only %s; join them with 'and'");

    private final String message;

    Cause(String message) {
      this.message = message;
    }
  }

  private record Suspect(Cause cause, String subject, Token place, Expression where) {}

  private final Modules.Build build;
  private final List<Suspect> suspects = new ArrayList<>();

  /** The players' variables, if there is an environment. They are then no part of EVE's states. */
  private final Set<String> hidden = new LinkedHashSet<>();

  /** {@code observed} has the variables that the goals and the property read. */
  EveDifferences(Modules game, Map<String, Token> observed) {
    build = game.new Build(false);
    List<Module> players =
        game.modules().stream().filter(module -> !module.isEnvironment()).toList();
    List<Module> environments = game.modules().stream().filter(Module::isEnvironment).toList();
    if (!environments.isEmpty()) {
      players.forEach(player -> hidden.addAll(player.variables()));
    }
    for (int index = 0; index < players.size(); index++) {
      player(index, players.get(index));
    }
    environments.forEach(this::environment);
    hidden.stream()
        .filter(observed::containsKey)
        .forEach(
            name ->
                suspect(
                    Cause.PLAYERS_VARIABLE,
                    Names.quote(name),
                    requireNonNull(observed.get(name)),
                    build.now(name)));
  }

  private void player(int index, Module player) {
    for (Command command : player.update()) {
      reads(command.guard(), build::now, Expression.TRUE, command);
      command(player, command, build.plays(index, command.name()), build::now);
    }
    for (String name : player.variables()) {
      if (hidden.contains(name)) {
        keeps(name, build.plays(index, Modules.SKIP), player.init().get(0));
      }
    }
  }

  private void environment(Module environment) {
    List<Program.EvolutionLine> lines = build.reactions(environment);
    for (int index = 0; index < lines.size(); index++) {
      command(
          environment,
          environment.update().get(index),
          lines.get(index).condition(),
          build::afterPlayers);
    }
  }

  private void command(
      Module module, Command command, Expression taken, Function<String, Expression> values) {
    module.variables().stream()
        .filter(name -> !command.assignments().containsKey(name))
        .forEach(name -> keeps(name, taken, command));
    command.assignments().values().forEach(value -> reads(value, values, taken, command));
    if (command.guards().size() > 1) {
      Term last = command.guards().get(command.guards().size() - 1);
      suspect(
          Cause.COMMA,
          "the last",
          command.start(),
          differ(Modules.expression(command.guard(), values), Modules.expression(last, values)));
    }
  }

  private void keeps(String name, Expression taken, Command command) {
    if (build.now(name) != Expression.FALSE) {
      suspect(
          Cause.UNASSIGNED,
          Names.quote(name),
          command.start(),
          Modules.all(Stream.of(taken, build.now(name))));
    }
  }

  private void reads(
      Term term, Function<String, Expression> values, Expression taken, Command command) {
    List<String> names =
        Terms.names(term).stream().filter(hidden::contains).map(Names::quote).sorted().toList();
    if (!names.isEmpty()) {
      Expression inEve =
          Modules.expression(
              term, name -> hidden.contains(name) ? Expression.FALSE : build.now(name));
      suspect(
          Cause.PLAYERS_VARIABLE,
          String.join(" and ", names),
          command.start(),
          Modules.all(Stream.of(taken, differ(Modules.expression(term, values), inEve))));
    }
  }

  private static Expression differ(Expression first, Expression second) {
    return Modules.not(Expression.of(Operation.EQUAL, first, second));
  }

  private void suspect(Cause cause, String subject, Token place, Expression where) {
    suspects.add(new Suspect(cause, subject, place, where));
  }

  /** Warns of the first of each kind that can be reached; in a large game, of the first at all. */
  void warn(BiConsumer<Token, String> warnings) {
    List<Suspect> reached = suspects.isEmpty() ? suspects : reached();
    for (Cause cause : Cause.values()) {
      reached.stream()
          .filter(suspect -> suspect.cause() == cause)
          .findFirst()
          .ifPresent(
              first -> warnings.accept(first.place(), cause.message.formatted(first.subject())));
    }
  }

  private List<Suspect> reached() {
    Budget budget = new Budget(MOST_NANOS, Long.MAX_VALUE, line -> {});
    try {
      return budget.run(
          () -> {
            SymbolicGame game = SymbolicGame.of(build.program(), Deadlocks.STOP, budget);
            return suspects.stream().filter(suspect -> game.meets(suspect.where())).toList();
          });
    } catch (LimitException large) {
      return suspects;
    }
  }
}
