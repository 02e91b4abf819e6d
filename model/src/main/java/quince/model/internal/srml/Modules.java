package quince.model.internal.srml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.base.internal.Bits;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.ispl.Domain;
import quince.model.internal.ispl.Expression;
import quince.model.internal.ispl.Expression.Operation;
import quince.model.internal.ispl.Program;
import quince.model.internal.srml.SrmlReader.Command;
import quince.model.internal.srml.SrmlReader.Module;

/**
 * Turns reactive modules into a {@link Program}, with one action for each distinct effect. An
 * environment moves after the players, and takes its first command that their new values enable. A
 * player's variable that only the environment reads is then an action, and no part of the state.
 */
final class Modules {
  static final String SKIP = "skip";

  private final Source source;
  private final List<Module> modules;
  private final List<Module> players;
  private final Numbering<String> slots = new Numbering<>();

  Modules(Source source, List<Module> modules, List<Term> goals) {
    this.source = source;
    this.modules = modules;
    players = modules.stream().filter(module -> !module.isEnvironment()).toList();
    Set<String> read = new HashSet<>();
    goals.forEach(goal -> read.addAll(Terms.names(goal)));
    for (Command command : players.stream().flatMap(player -> player.update().stream()).toList()) {
      read.addAll(Terms.names(command.guard()));
      command.assignments().values().forEach(value -> read.addAll(Terms.names(value)));
    }
    for (Module module : modules) {
      module.variables().stream()
          .filter(
              name ->
                  module.isEnvironment() || players.size() == modules.size() || read.contains(name))
          .forEach(slots::number);
    }
  }

  boolean offersFirstChoice() {
    return players.stream()
        .anyMatch(player -> player.init().stream().map(this::firstValues).distinct().count() > 1);
  }

  private List<String> firstValues(Command init) {
    return slots.values().stream()
        .filter(name -> init.assignments().get(name) == Term.TRUE)
        .toList();
  }

  /**
   * With {@code choosesStart}, one more variable says that the init commands are yet to be chosen.
   */
  Program program(boolean choosesStart) {
    return new Build(choosesStart).program();
  }

  List<Module> modules() {
    return modules;
  }

  /** The translation to one program. */
  final class Build {
    private final boolean choosesStart;
    private final Expression waiting;
    private final List<Program.Variable> variables = new ArrayList<>();
    private final List<Numbering<String>> actions = new ArrayList<>();

    Build(boolean choosesStart) {
      this.choosesStart = choosesStart;
      waiting = choosesStart ? Expression.slot(slots.size()) : Expression.FALSE;
      for (Module module : modules) {
        module.variables().stream()
            .filter(name -> slots.find(name) >= 0)
            .forEach(
                name -> variables.add(new Program.Variable(module.name(), name, Domain.BOOLEAN)));
      }
      if (choosesStart) {
        variables.add(
            new Program.Variable(players.get(0).name(), SrmlFile.STARTING, Domain.BOOLEAN));
      }
      for (Module player : players) {
        Numbering<String> own = new Numbering<>();
        commands(player).forEach(command -> own.number(command.name()));
        own.number(SKIP);
        actions.add(own);
      }
    }

    private List<Command> commands(Module module) {
      return Stream.concat(
              choosesStart ? module.init().stream() : Stream.empty(), module.update().stream())
          .toList();
    }

    Program program() {
      Map<String, Expression> propositions = new LinkedHashMap<>();
      slots.values().forEach(name -> propositions.put(name, now(name)));
      if (choosesStart) {
        propositions.put(SrmlFile.STARTING, waiting);
      }
      List<Program.Agent> agents =
          IntStream.range(0, players.size()).mapToObj(this::agent).toList();
      return new Program(
          source,
          variables,
          agents,
          propositions,
          initial(),
          new Program.Specification(Map.of(), List.of(), List.of(), false));
    }

    private Expression initial() {
      if (choosesStart) {
        return all(
            Stream.concat(Stream.of(waiting), slots.values().stream().map(name -> not(now(name)))));
      }
      return all(
          modules.stream()
              .map(
                  module ->
                      any(
                          module.init().stream()
                              .map(
                                  init ->
                                      all(
                                          module.variables().stream()
                                              .filter(name -> slots.find(name) >= 0)
                                              .map(
                                                  name ->
                                                      firstValues(init).contains(name)
                                                          ? now(name)
                                                          : not(now(name))))))));
    }

    private Program.Agent agent(int index) {
      Module player = players.get(index);
      Numbering<String> own = actions.get(index);
      List<Program.ProtocolLine> protocol = new ArrayList<>();
      Map<String, Program.EvolutionLine> lines = new LinkedHashMap<>();
      for (Command command : commands(player)) {
        protocol.add(
            new Program.ProtocolLine(
                enabled(player, command, this::now), Bits.of(own.find(command.name()))));
        lines.putIfAbsent(command.name(), line(plays(index, command.name()), command, this::now));
      }
      List<List<Program.EvolutionLine>> evolution =
          new ArrayList<>(List.of(List.copyOf(lines.values())));
      if (index == 0) {
        modules.stream().filter(Module::isEnvironment).map(this::reactions).forEach(evolution::add);
      }
      if (index == 0 && choosesStart) {
        evolution.add(
            List.of(
                new Program.EvolutionLine(
                    waiting,
                    List.of(new Program.Assignment(slots.size(), Expression.FALSE)),
                    player.init().get(0).start())));
      }
      return new Program.Agent(
          player.name(),
          Bits.all(variables.size()),
          own.values(),
          protocol,
          Bits.of(own.find(SKIP)),
          evolution);
    }

    private Expression enabled(
        Module module, Command command, Function<String, Expression> values) {
      return module.init().contains(command)
          ? waiting
          : all(Stream.of(not(waiting), expression(command.guard(), values)));
    }

    /** One line for each command, in order. */
    List<Program.EvolutionLine> reactions(Module environment) {
      List<Program.EvolutionLine> lines = new ArrayList<>();
      List<Expression> earlier = new ArrayList<>();
      for (Command command : commands(environment)) {
        Expression guard = enabled(environment, command, this::afterPlayers);
        lines.add(
            line(all(Stream.of(guard, not(any(earlier.stream())))), command, this::afterPlayers));
        if (!environment.init().contains(command)) {
          earlier.add(guard);
        }
      }
      return lines;
    }

    private Program.EvolutionLine line(
        Expression condition, Command command, Function<String, Expression> values) {
      List<Program.Assignment> assignments = new ArrayList<>();
      command
          .assignments()
          .forEach(
              (name, value) -> {
                if (slots.find(name) >= 0) {
                  assignments.add(
                      new Program.Assignment(slots.find(name), expression(value, values)));
                }
              });
      return new Program.EvolutionLine(condition, assignments, command.start());
    }

    Expression now(String name) {
      return slots.find(name) < 0 ? Expression.FALSE : Expression.slot(slots.find(name));
    }

    Expression afterPlayers(String name) {
      for (int index = 0; index < players.size(); index++) {
        int player = index;
        if (players.get(player).variables().contains(name)) {
          return any(
              Stream.concat(
                  commands(players.get(player)).stream()
                      .map(
                          command ->
                              all(
                                  Stream.of(
                                      plays(player, command.name()),
                                      expression(
                                          command.assignments().getOrDefault(name, Term.atom(name)),
                                          this::now)))),
                  Stream.of(all(Stream.of(plays(player, SKIP), now(name))))));
        }
      }
      return now(name);
    }

    Expression plays(int player, String action) {
      return Expression.of(
          Operation.EQUAL,
          Expression.slot(variables.size() + player),
          Expression.constant(actions.get(player).find(action)));
    }
  }

  static Expression expression(Term term, Function<String, Expression> values) {
    List<Expression> operands =
        term.operands().stream().map(operand -> expression(operand, values)).toList();
    return switch (term.operator()) {
      case TRUE, AND -> all(operands.stream());
      case FALSE, OR -> any(operands.stream());
      case NOT -> not(operands.get(0));
      case IMPLIES -> any(Stream.of(not(operands.get(0)), operands.get(1)));
      case IFF -> Expression.of(Operation.EQUAL, operands.get(0), operands.get(1));
      default -> values.apply(term.name());
    };
  }

  static Expression not(Expression operand) {
    return Expression.of(Operation.NOT, operand);
  }

  static Expression all(Stream<Expression> operands) {
    Expression[] parts = operands.toArray(Expression[]::new);
    return parts.length == 0 ? Expression.TRUE : Expression.of(Operation.AND, parts);
  }

  private static Expression any(Stream<Expression> operands) {
    Expression[] parts = operands.toArray(Expression[]::new);
    return parts.length == 0 ? Expression.FALSE : Expression.of(Operation.OR, parts);
  }
}
