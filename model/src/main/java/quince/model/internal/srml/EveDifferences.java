package quince.model.internal.srml;

import static quince.model.internal.ispl.Expression.and;
import static quince.model.internal.srml.Modules.expression;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Deadlocks;
import quince.model.internal.ispl.Expression;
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

  private record Suspect(Cause cause, String message, Token place, Expression where) {}

  private final Modules modules;
  private final List<Suspect> suspects = new ArrayList<>();

  /** The players' variables, if there is an environment. They are then no part of EVE's states. */
  private final Set<String> hidden = new LinkedHashSet<>();

  /** {@code observed} has the variables that the goals and the property read. */
  EveDifferences(Modules modules, Map<String, Token> observed) {
    this.modules = modules;
    if (!modules.environments.isEmpty()) {
      modules.players.forEach(player -> hidden.addAll(player.variables()));
    }
    for (int index = 0; index < modules.players.size(); index++) {
      player(index, modules.players.get(index));
    }
    modules.environments.forEach(this::environment);
    for (String name : hidden) {
      if (observed.containsKey(name)) {
        suspect(Cause.PLAYERS_VARIABLE, Names.quote(name), observed.get(name), modules.now(name));
      }
    }
  }

  private void player(int index, Module player) {
    for (Command command : player.update()) {
      reads(command.guard(), modules::now, Expression.TRUE, command);
      command(player, command, modules.plays(index, command.name()), modules::now);
    }
    for (String name : player.variables()) {
      if (hidden.contains(name)) {
        keeps(name, modules.plays(index, Modules.SKIP), player.init().get(0));
      }
    }
  }

  private void environment(Module environment) {
    List<Program.EvolutionLine> lines = modules.reactions(environment);
    for (int index = 0; index < lines.size(); index++) {
      Expression taken = lines.get(index).condition();
      command(environment, environment.update().get(index), taken, modules::afterPlayers);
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
      Expression differs = differ(expression(command.guard(), values), expression(last, values));
      suspect(Cause.COMMA, "the last", command.start(), differs);
    }
  }

  private void keeps(String name, Expression taken, Command command) {
    if (modules.now(name) != Expression.FALSE) {
      suspect(Cause.UNASSIGNED, Names.quote(name), command.start(), and(taken, modules.now(name)));
    }
  }

  private void reads(
      Term term, Function<String, Expression> values, Expression taken, Command command) {
    List<String> names =
        Terms.names(term).stream().filter(hidden::contains).map(Names::quote).sorted().toList();
    if (!names.isEmpty()) {
      Expression inEve =
          expression(term, name -> hidden.contains(name) ? Expression.FALSE : modules.now(name));
      Expression differs = and(taken, differ(expression(term, values), inEve));
      suspect(Cause.PLAYERS_VARIABLE, String.join(" and ", names), command.start(), differs);
    }
  }

  private static Expression differ(Expression first, Expression second) {
    return Expression.not(Expression.equal(first, second));
  }

  private void suspect(Cause cause, String subject, Token place, Expression where) {
    suspects.add(new Suspect(cause, cause.message.formatted(subject), place, where));
  }

  /** Warns of the first of each kind that can be reached; in a large game, of the first at all. */
  void warn(BiConsumer<Token, String> warnings) {
    List<Suspect> reached = suspects.isEmpty() ? suspects : reached();
    Map<Cause, Suspect> firsts = new EnumMap<>(Cause.class);
    reached.forEach(suspect -> firsts.putIfAbsent(suspect.cause(), suspect));
    firsts.values().forEach(first -> warnings.accept(first.place(), first.message()));
  }

  private List<Suspect> reached() {
    Budget budget = new Budget(MOST_NANOS, Long.MAX_VALUE, line -> {});
    try {
      return budget.run(
          () -> {
            SymbolicGame game = SymbolicGame.of(modules.program(), Deadlocks.STOP, budget);
            return suspects.stream().filter(suspect -> game.meets(suspect.where())).toList();
          });
    } catch (LimitException large) {
      return suspects;
    }
  }
}
