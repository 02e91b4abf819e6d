package quince.model.internal.ispl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.antlr.v4.runtime.Token;
import quince.base.Warning;
import quince.base.internal.Bits;
import quince.base.internal.Names;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.base.internal.Typography;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Moves;
import quince.model.internal.grammar.IsplLexer;
import quince.model.internal.grammar.IsplParser;
import quince.model.internal.grammar.IsplParser.AgentContext;
import quince.model.internal.grammar.IsplParser.AssignmentContext;
import quince.model.internal.grammar.IsplParser.AssignmentsContext;
import quince.model.internal.grammar.IsplParser.EvolutionLineContext;
import quince.model.internal.grammar.IsplParser.GroupContext;
import quince.model.internal.grammar.IsplParser.NamesContext;
import quince.model.internal.grammar.IsplParser.ProgramContext;
import quince.model.internal.grammar.IsplParser.PropositionContext;
import quince.model.internal.grammar.IsplParser.ProtocolLineContext;
import quince.model.internal.ispl.ExpressionReader.Access;
import quince.model.internal.ispl.Program.Agent;
import quince.model.internal.ispl.Program.Assignment;
import quince.model.internal.ispl.Program.EvolutionLine;
import quince.model.internal.ispl.Program.ProtocolLine;

/** Turns the text of an ISPL file into a {@link Program}. */
public final class ProgramReader {
  private final Source source;
  private final SymbolTable table;
  private final ProgramContext tree;
  private final boolean singleAssignment;

  private ProgramReader(Source source, Consumer<Warning> warnings, ProgramContext tree) {
    this.source = source;
    this.table = new SymbolTable(source, warnings);
    this.tree = tree;
    singleAssignment = tree.semantics() != null && tree.semantics().single != null;
  }

  public static Program read(Source source, Consumer<Warning> warnings) {
    return source.read(Typography.WORDS, text -> parse(text, warnings));
  }

  private static Program parse(Source source, Consumer<Warning> warnings) {
    List<Map.Entry<Integer, String>> expectations =
        List.of(
            Map.entry(IsplLexer.KNOWS, "a formula"),
            Map.entry(IsplLexer.TRUE, "a condition or a value"),
            Map.entry(IsplLexer.TIMES, "an operator"));
    IsplParser parser = Parsing.parser(source, IsplLexer::new, IsplParser::new, expectations);
    return new ProgramReader(source, warnings, parser.program()).program();
  }

  private Program program() {
    tree.agent().forEach(table::declare);
    List<Agent> agents = new ArrayList<>();
    Map<String, Expression> propositions = new LinkedHashMap<>();
    for (AgentContext context : tree.agent()) {
      ExpressionReader local = new ExpressionReader(table, Access.VIEW, agents.size());
      Expression red = context.red == null ? Expression.FALSE : local.condition(context.red);
      propositions.put(context.name.getText() + ".RedStates", red);
      propositions.put(context.name.getText() + ".GreenStates", Expression.not(red));
      agents.add(agent(agents.size(), context, local));
    }
    ExpressionReader global = new ExpressionReader(table, Access.GLOBAL, -1);
    for (PropositionContext context : tree.proposition()) {
      define(propositions, "proposition", context.start, global.condition(context.condition()));
    }
    Expression initial = global.condition(tree.initial);
    Map<String, List<String>> groups = groups();
    FormulaReader formulas = new FormulaReader(table, propositions.keySet(), groups);
    List<Term> fairness = tree.fairness.stream().map(formulas::fairness).toList();
    List<NamedFormula> queries = tree.query().stream().map(formulas::query).toList();
    agents.set(0, EmptyProtocol.asInMcmas(agents, tree.agent(0), queries, table));
    boolean implicit = table.isImplicit(Program.ENVIRONMENT);
    Program.Specification rest = new Program.Specification(groups, fairness, queries, implicit);
    return new Program(source, table.variables(), agents, propositions, initial, rest);
  }

  private <T> void define(Map<String, T> definitions, String kind, Token name, T value) {
    if (definitions.put(name.getText(), value) != null) {
      table.warn(
          name, kind + " " + Names.quote(name.getText()) + " is defined twice; the later counts");
    }
  }

  private Map<String, List<String>> groups() {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (GroupContext context : tree.group()) {
      context.names().members.forEach(table::member);
      define(groups, "group", context.start, SymbolTable.distinct(context.names()));
    }
    return groups;
  }

  private Agent agent(int agent, AgentContext context, ExpressionReader local) {
    String name = context.name.getText();
    List<ProtocolLine> protocol = new ArrayList<>();
    for (ProtocolLineContext line : context.protocolLine()) {
      protocol.add(
          new ProtocolLine(local.condition(line.condition()), actions(agent, line.names())));
    }
    List<String> actions = table.actions(agent);
    BitSet otherwise = context.other == null ? new BitSet() : actions(agent, context.other);
    if (actions.isEmpty() || (protocol.isEmpty() && context.other == null)) {
      if (!name.equals(Program.ENVIRONMENT)) {
        throw table.error(context.name, "agent " + Names.quote(name) + " needs a protocol");
      }
      actions = actions.isEmpty() ? List.of(Moves.IDLE) : actions;
      otherwise = Bits.all(actions.size());
    }
    return new Agent(
        name, table.view(agent), actions, protocol, otherwise, evolution(agent, context, local));
  }

  private BitSet actions(int agent, NamesContext names) {
    BitSet actions = new BitSet();
    names.members.forEach(name -> actions.set(table.action(agent, name)));
    return actions;
  }

  private List<List<EvolutionLine>> evolution(
      int agent, AgentContext context, ExpressionReader local) {
    ExpressionReader conditions = new ExpressionReader(table, Access.VIEW_AND_ACTIONS, agent);
    Map<Integer, List<EvolutionLine>> groups = new LinkedHashMap<>();
    for (EvolutionLineContext line : context.evolutionLine()) {
      List<Assignment> assignments = new ArrayList<>();
      collect(line.assignments(), agent, local, assignments);
      if (singleAssignment && assignments.size() > 1) {
        throw table.error(line.start, "SingleAssignment allows one assignment a line");
      }
      groups
          .computeIfAbsent(
              singleAssignment ? assignments.get(0).slot() : 0, key -> new ArrayList<>())
          .add(new EvolutionLine(conditions.condition(line.condition()), assignments, line.start));
    }
    return List.copyOf(groups.values());
  }

  private void collect(
      AssignmentsContext context, int agent, ExpressionReader local, List<Assignment> into) {
    for (AssignmentContext assignment : context.assignment()) {
      if (assignment.assignments() != null) {
        collect(assignment.assignments(), agent, local, into);
      } else {
        int slot = table.slot(agent, assignment.start);
        into.add(new Assignment(slot, local.assigned(slot, assignment.value())));
      }
    }
  }
}
