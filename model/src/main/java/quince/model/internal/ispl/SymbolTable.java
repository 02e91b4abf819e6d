package quince.model.internal.ispl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.antlr.v4.runtime.Token;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.model.internal.grammar.IsplParser.AgentContext;
import quince.model.internal.grammar.IsplParser.DeclarationContext;
import quince.model.internal.grammar.IsplParser.IntegerContext;
import quince.model.internal.grammar.IsplParser.NamesContext;
import quince.model.internal.ispl.Program.Variable;

/** The names that an ISPL file declares: agents, their variables, their views and their actions. */
final class SymbolTable {
  private final Source source;
  private final Consumer<Warning> warnings;
  private final Numbering<String> agents = new Numbering<>();
  private final Numbering<String> symbols = new Numbering<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Map<String, Integer>> slotsByAgent = new ArrayList<>();
  private final List<BitSet> views = new ArrayList<>();
  private final List<List<String>> actions = new ArrayList<>();
  private final BitSet observable = new BitSet();

  SymbolTable(Source source, Consumer<Warning> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  void declare(AgentContext context) {
    String name = context.name.getText();
    boolean environment = name.equals(Program.ENVIRONMENT);
    if (agents.find(name) >= 0) {
      throw error(context.name, "duplicate agent " + Names.quote(name));
    }
    if (environment && (agents.size() > 0 || context.observed != null)) {
      throw error(context.name, "the environment must be the first agent, and has no Lobsvars");
    }
    if (!environment && context.obsvars != null) {
      throw error(context.obsvars, "only the environment has Obsvars");
    }
    int agent = agents.number(name);
    slotsByAgent.add(new LinkedHashMap<>());
    int first = variables.size();
    context.shared.forEach(declaration -> declare(agent, declaration));
    observable.set(first, variables.size());
    context.own.forEach(declaration -> declare(agent, declaration));
    BitSet view = (BitSet) observable.clone();
    view.set(first, variables.size());
    for (Token seen : context.observed == null ? List.<Token>of() : context.observed.members) {
      view.set(slot(agent(Program.ENVIRONMENT, seen), seen));
    }
    views.add(view);
    actions.add(distinct(context.actions));
    if (!environment && actions.get(agent).isEmpty()) {
      throw error(context.actions.start, "agent " + Names.quote(name) + " needs an action");
    }
  }

  private void declare(int agent, DeclarationContext context) {
    Token name = context.NAME().getSymbol();
    if (slotsByAgent.get(agent).putIfAbsent(name.getText(), variables.size()) == null) {
      variables.add(new Variable(agents.get(agent), name.getText(), domain(context)));
    } else {
      warn(
          name, "variable " + Names.quote(name.getText()) + " is declared twice; the first counts");
    }
  }

  private Domain domain(DeclarationContext context) {
    Domain domain = Domain.BOOLEAN;
    if (context.low != null) {
      domain = Domain.range(integer(context.low), integer(context.high));
    } else if (context.names() != null) {
      domain = Domain.enumeration(distinct(context.names()), symbols);
    }
    if (domain.size() <= 0) {
      throw error(
          context.start, "variable " + Names.quote(context.start.getText()) + " has no value");
    }
    return domain;
  }

  private int integer(IntegerContext context) {
    return (context.getChildCount() == 1 ? 1 : -1) * number(context.NUMBER().getSymbol());
  }

  int number(Token digits) {
    return Parsing.number(source, digits);
  }

  static List<String> distinct(NamesContext context) {
    return context.members.stream().map(Token::getText).distinct().toList();
  }

  List<String> agents() {
    return agents.values();
  }

  /** Whether this is the environment that MCMAS adds to a file without one. It sees nothing. */
  boolean isImplicit(String agent) {
    return agent.equals(Program.ENVIRONMENT) && agents.find(agent) < 0;
  }

  /** The name of a declared agent, or of the implicit environment. */
  String member(Token name) {
    return isImplicit(name.getText()) ? name.getText() : agents.get(agent(name));
  }

  int agent(Token name) {
    return agent(name.getText(), name);
  }

  private int agent(String name, Token place) {
    if (agents.find(name) < 0) {
      throw error(place, Names.unknown("agent", name, agents.values()));
    }
    return agents.find(name);
  }

  List<Variable> variables() {
    return variables;
  }

  boolean declares(int agent, String variable) {
    return slotsByAgent.get(agent).containsKey(variable);
  }

  int slot(int agent, Token name) {
    Map<String, Integer> slots = slotsByAgent.get(agent);
    Integer slot = slots.get(name.getText());
    if (slot == null) {
      throw error(
          name, Names.unknown(agents.get(agent) + " variable", name.getText(), slots.keySet()));
    }
    return slot;
  }

  BitSet view(int agent) {
    return views.get(agent);
  }

  List<String> actions(int agent) {
    return actions.get(agent);
  }

  int action(int agent, Token name) {
    int action = actions(agent).indexOf(name.getText());
    if (action < 0) {
      throw error(
          name, Names.unknown(agents.get(agent) + " action", name.getText(), actions(agent)));
    }
    return action;
  }

  InputException error(Token place, String cause) {
    return Parsing.error(source, place, cause);
  }

  String place(Token token) {
    return Parsing.place(source, token);
  }

  void warn(Token token, String message) {
    warn(place(token), message);
  }

  void warn(String place, String message) {
    warnings.accept(new Warning(Warning.Kind.READING, place + ": " + message));
  }
}
